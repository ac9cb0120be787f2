#!/bin/sh
# Starts one of the three Redis servers or one of the three Sentinels: start.sh redis|sentinel [REDIS'S OPTIONS]
# SELF is its own host name, FIRST that of the server which begins as the primary, and PASSWORD that of them all.
# A name must resolve at once even when its server is dead; see docs/redis.md.
# Who is the primary now stays in a file in /data, which Redis rewrites. All else is set anew at each start.
set -eu
role=$1
shift
data=${DATA:-/data}
first_port=${FIRST_PORT:-6379}
file=$data/$role.conf
password=$(printf %s "$PASSWORD" | od -An -v -tx1 | tr -d ' \n' | sed 's/../\\x&/g')  # any character is safe so
umask 077

# The lines of the file that match $1. Release 0.2.0 named the pods POD.sostav-redis and POD.sostav-sentinel.
kept() { sed -E -n "/$1/{s/(sostav-[a-z]+-[0-9]+)\.sostav-(redis|sentinel) /\1 /;p;}" "$file"; }

redis_settings() {
    port=${PORT:-6379}
    if [ -e "$file" ]; then
        kept '^replicaof '
    elif [ "$SELF:$port" != "$FIRST:$first_port" ]; then
        echo "replicaof $FIRST $first_port"
    fi
    cat <<END
port $port
replica-announce-ip $SELF
masterauth "$password"
appendonly yes
appendfsync always
save ""
maxmemory 1gb
maxmemory-policy noeviction
# A primary that is cut off from the others stops taking work, which it would lose.
min-replicas-to-write 1
END
}

sentinel_settings() {
    if [ -e "$file" ]; then
        kept '^sentinel (monitor|myid|known-|[a-z]+-epoch)'
    else
        echo "sentinel monitor sostav $FIRST $first_port 2"
    fi
    cat <<END
port ${PORT:-26379}
sentinel resolve-hostnames yes
sentinel announce-hostnames yes
sentinel announce-ip $SELF
sentinel auth-pass sostav "$password"
sentinel down-after-milliseconds sostav 4000
sentinel failover-timeout sostav 6000
END
}

"${role}_settings" >"$file.new"
printf 'dir "%s"\nrequirepass "%s"\n' "$data" "$password" >>"$file.new"
mv "$file.new" "$file"
[ "$role" = redis ] || set -- --sentinel "$@"
exec redis-server "$file" "$@"
