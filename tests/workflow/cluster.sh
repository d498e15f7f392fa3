#!/usr/bin/env bash
# Usage: unshare --net --mount --uts --pid --fork --mount-proc cluster.sh STATE_DIR COMMAND...
# Runs COMMAND beside a one-node SLURM cluster. The namespaces keep the cluster on a loopback of
# its own, leave the host's files alone, and end the daemons when COMMAND ends.
set -euo pipefail
[ $$ = 1 ] || { echo "Run this in its own namespaces; see its first lines." >&2; exit 2; }
state=$1
shift
mkdir -p "$state"/{etc,controller}
hostname localhost
ip link set lo up
# Name resolution wants an address other than 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

cat >"$state/etc/slurm.conf" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
StateSaveLocation=$state/controller
# It holds each job's socket, whose path may have no more than 107 bytes.
SlurmdSpoolDir=/run/node
# A job that cannot be launched then fails. Otherwise it is held, and Snakemake waits for it.
JobRequeue=0
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0
ReturnToService=2
JobCompType=jobcomp/filetxt
JobCompLoc=$state/completed.txt
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=main Nodes=localhost Default=YES State=UP
CONF
# The executor plugin drops SLURM_CONF, so the file must be in its default place.
mount --bind "$state/etc" /etc/slurm
mount -t tmpfs tmpfs /run
mkdir /run/{munge,node}
mungekey --create --keyfile /run/munge/key
munged -F --force --key-file /run/munge/key --seed-file /run/munge/seed 2>"$state/munged.log" &
for _ in $(seq 100); do [ -S /run/munge/munge.socket.2 ] && break; sleep 0.1; done
slurmctld -D >"$state/slurmctld.log" 2>&1 &
slurmd -D >"$state/slurmd.log" 2>&1 &
for _ in $(seq 60); do [ "$(sinfo -h -o %t 2>/dev/null)" = idle ] && break; sleep 0.5; done
trap '[ $? = 0 ] || tail -n 5 "$state"/slurm*.log' EXIT
[ "$(sinfo -h -o %t)" = idle ]
"$@"
