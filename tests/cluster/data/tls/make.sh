#!/bin/sh
# Makes the certificates beside this script. They are for tests only: the server's key is public.
set -eu
here="$(cd "$(dirname "$0")" && pwd)"
work="$(mktemp -d)"
cd "$work"

request() {
    name="$1"
    shift
    openssl req -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes \
        -subj "/CN=lowdiam test $name" -keyout "$name.key" "$@"
}
request authority -x509 -days 36500 -out authority.pem
request stranger -x509 -days 36500 -out stranger.pem
request server -addext subjectAltName=IP:127.0.0.1 -out server.csr

# `openssl ca` can set a start in the past, so that the tests do not depend on the clock.
touch index
printf '%s\n' '[test]' database=index serial=serial policy=policy copy_extensions=copy \
    '[policy]' commonName=supplied >config
openssl ca -config config -name test -batch -notext -rand_serial -md sha256 -outdir . \
    -cert authority.pem -keyfile authority.key -in server.csr -out server.pem \
    -startdate 20200101000000Z -enddate 21200101000000Z

cp authority.pem stranger.pem server.pem server.key "$here"
rm -r "$work"
