"""`masoncal add`: a folder of exports to a batch, with its sheet drafted from what the files state."""
