#!/usr/bin/env bash
# Run the example on a throw-away single-node Slurm, and compare its outputs with those of a local run.
# Needs root, masoncal[slurm] on the PATH, and Debian's slurmctld, slurmd, slurmdbd, slurm-client, munge,
# mariadb-server and iproute2. It all runs in namespaces of its own, with no network but the loopback.
set -euo pipefail
if [ "${1:-}" != inside ]; then
    exec unshare --net --uts --pid --fork --mount-proc --kill-child bash "$0" inside
fi
ip link set lo up
ip address add 127.0.0.2/8 dev lo  # Slurm resolves no address while 127.0.0.1 is the only one
hostname localhost
work=$(mktemp -d)
chmod 755 "$work"
cd "$work"
mkdir state spool

mungekey --create --keyfile munge.key
munged --force --key-file "$work/munge.key" --socket "$work/munge" --pid-file munge.pid --log-file "$work/munge.log" \
    --seed-file "$work/munge.seed"
mariadb-install-db --no-defaults --datadir="$work/db" >/dev/null
mariadbd --no-defaults --user=root --datadir="$work/db" --socket="$work/db.sock" --bind-address=127.0.0.1 \
    --skip-grant-tables 2>db.log &

mount --bind "$work" /etc/slurm  # seen inside these namespaces alone
cat >slurm.conf <<EOF
ClusterName=trial
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
AccountingStorageType=accounting_storage/slurmdbd
AccountingStorageHost=127.0.0.1
AccountingStoragePass=$work/munge
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=16000
PartitionName=all Nodes=localhost Default=YES State=UP
EOF
install -m 600 /dev/stdin slurmdbd.conf <<EOF
AuthInfo=socket=$work/munge
DbdHost=localhost
DbdAddr=127.0.0.1
SlurmUser=root
StorageType=accounting_storage/mysql
StorageHost=127.0.0.1
StorageUser=root
LogFile=$work/slurmdbd.log
PidFile=$work/slurmdbd.pid
EOF
wait_for() { for _ in $(seq 60); do "$@" >/dev/null 2>&1 && return; sleep 1; done; tail ./*.log; return 1; }
wait_for mariadb-admin --socket="$work/db.sock" ping
slurmdbd
wait_for sacctmgr show cluster
slurmctld
slurmd
wait_for timeout 5 srun true

for study in local cluster; do masoncal init "$study" --example; done
masoncal run local
masoncal run cluster -- --profile slurm --config specimens_per_job=40 \
    --slurm-init-seconds-before-status-checks 10 --quiet rules
echo "Slurm jobs: $(sacct --allocations --noheader --format State | sort | uniq -c)"
diff --recursive local/data/processed cluster/data/processed
diff --recursive local/results cluster/results
echo "All $(find cluster/data/processed cluster/results -type f | wc -l) outputs are identical."
