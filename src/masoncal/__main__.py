from masoncal.cli import main

main(prog_name="masoncal")
