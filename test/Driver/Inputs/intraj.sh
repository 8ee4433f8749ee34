#!/bin/sh
# Stands in for `java ... -cp TIME,WARNING org.extendj.IntraJ ...`.
while [ "$1" != -cp ]; do shift; done
echo "[DAA - A.java:1,1]: ${2#*,}"
echo "[STATISTIC]: Elapsed time (CFG + Dataflow): ${2%,*}s"
echo "[STATISTIC]: Total number of warnings: 1"
