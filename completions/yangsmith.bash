# Completion of yangsmith for bash. `./dev reference` rewrites the generated part.

# For a command, or one of its options that takes a value: the words and the extensions of the files that may follow.
_yangsmith_describe() {
    case $1 in
    # BEGIN GENERATED
    yangsmith) words='validate convert data schema yid sid pkg entitlements' files='' options='-h --help --version' ;;
    'yangsmith validate') words='' files='*' options='-p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --partial --complete --ignore-attributes --skip-unknown --max-errors --parent --bare --from --dialect --coreconf --merge -O --operational --lint --ietf --ignore -o --output --strict -f --format --no-notes -j --jobs --files-from --seq --depfile --dep-target -h --help' ;;
    'yangsmith validate -p' | 'yangsmith validate --path') words='' files='/' ;;
    'yangsmith validate -m' | 'yangsmith validate --module') words='' files='yang yin' ;;
    'yangsmith validate -F' | 'yangsmith validate --features') words='' files='' ;;
    'yangsmith validate -s' | 'yangsmith validate --sid') words='' files='sid' ;;
    'yangsmith validate -Y' | 'yangsmith validate --yang-library') words='' files='*' ;;
    'yangsmith validate --package') words='' files='ypkg' ;;
    'yangsmith validate -t' | 'yangsmith validate --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith validate --max-errors') words='' files='' ;;
    'yangsmith validate --parent') words='' files='' ;;
    'yangsmith validate --bare') words='' files='' ;;
    'yangsmith validate --from') words='json xml cbor diag hex' files='' ;;
    'yangsmith validate --dialect') words='rfc9254 draft-2016' files='' ;;
    'yangsmith validate --coreconf') words='fetch-request fetch-reply ipatch post-request post-reply stream' files='' ;;
    'yangsmith validate -O' | 'yangsmith validate --operational') words='' files='*' ;;
    'yangsmith validate --ignore') words='' files='' ;;
    'yangsmith validate -o' | 'yangsmith validate --output') words='' files='*' ;;
    'yangsmith validate -f' | 'yangsmith validate --format') words='text json sarif github csv prometheus' files='' ;;
    'yangsmith validate -j' | 'yangsmith validate --jobs') words='' files='' ;;
    'yangsmith validate --files-from') words='' files='*' ;;
    'yangsmith validate --depfile') words='' files='*' ;;
    'yangsmith validate --dep-target') words='' files='*' ;;
    'yangsmith convert') words='' files='*' options='-f --format --keys --compact --drop-annotations -o --output --strict -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --partial --complete --ignore-attributes --skip-unknown --max-errors --parent --bare --from --dialect --coreconf --to-dialect --keep-envelope --defaults --out-dir -j --jobs --files-from --seq --depfile --dep-target -h --help' ;;
    'yangsmith convert -f' | 'yangsmith convert --format') words='json xml cbor diag hex' files='' ;;
    'yangsmith convert --keys') words='sid name' files='' ;;
    'yangsmith convert -o' | 'yangsmith convert --output') words='' files='*' ;;
    'yangsmith convert -p' | 'yangsmith convert --path') words='' files='/' ;;
    'yangsmith convert -m' | 'yangsmith convert --module') words='' files='yang yin' ;;
    'yangsmith convert -F' | 'yangsmith convert --features') words='' files='' ;;
    'yangsmith convert -s' | 'yangsmith convert --sid') words='' files='sid' ;;
    'yangsmith convert -Y' | 'yangsmith convert --yang-library') words='' files='*' ;;
    'yangsmith convert --package') words='' files='ypkg' ;;
    'yangsmith convert -t' | 'yangsmith convert --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith convert --max-errors') words='' files='' ;;
    'yangsmith convert --parent') words='' files='' ;;
    'yangsmith convert --bare') words='' files='' ;;
    'yangsmith convert --from') words='json xml cbor diag hex' files='' ;;
    'yangsmith convert --dialect') words='rfc9254 draft-2016' files='' ;;
    'yangsmith convert --coreconf') words='fetch-request fetch-reply ipatch post-request post-reply stream' files='' ;;
    'yangsmith convert --to-dialect') words='rfc9254 draft-2016' files='' ;;
    'yangsmith convert --defaults') words='all trim all-tagged' files='' ;;
    'yangsmith convert --out-dir') words='' files='/' ;;
    'yangsmith convert -j' | 'yangsmith convert --jobs') words='' files='' ;;
    'yangsmith convert --files-from') words='' files='*' ;;
    'yangsmith convert --depfile') words='' files='*' ;;
    'yangsmith convert --dep-target') words='' files='*' ;;
    'yangsmith data') words='query merge diff patch' files='' options='-h --help' ;;
    'yangsmith data query') words='' files='*' options='-f --format --keys --compact --drop-annotations -o --output --strict -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --partial --complete --ignore-attributes --skip-unknown --max-errors --parent --from --dialect --defaults -h --help' ;;
    'yangsmith data query -f' | 'yangsmith data query --format') words='json xml cbor diag hex' files='' ;;
    'yangsmith data query --keys') words='sid name' files='' ;;
    'yangsmith data query -o' | 'yangsmith data query --output') words='' files='*' ;;
    'yangsmith data query -p' | 'yangsmith data query --path') words='' files='/' ;;
    'yangsmith data query -m' | 'yangsmith data query --module') words='' files='yang yin' ;;
    'yangsmith data query -F' | 'yangsmith data query --features') words='' files='' ;;
    'yangsmith data query -s' | 'yangsmith data query --sid') words='' files='sid' ;;
    'yangsmith data query -Y' | 'yangsmith data query --yang-library') words='' files='*' ;;
    'yangsmith data query --package') words='' files='ypkg' ;;
    'yangsmith data query -t' | 'yangsmith data query --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith data query --max-errors') words='' files='' ;;
    'yangsmith data query --parent') words='' files='' ;;
    'yangsmith data query --from') words='json xml cbor diag hex' files='' ;;
    'yangsmith data query --dialect') words='rfc9254 draft-2016' files='' ;;
    'yangsmith data query --defaults') words='all trim all-tagged' files='' ;;
    'yangsmith data merge') words='' files='*' options='-f --format --keys --compact --drop-annotations -o --output --strict -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --partial --complete --ignore-attributes --skip-unknown --max-errors --parent --from --dialect --defaults -h --help' ;;
    'yangsmith data merge -f' | 'yangsmith data merge --format') words='json xml cbor diag hex' files='' ;;
    'yangsmith data merge --keys') words='sid name' files='' ;;
    'yangsmith data merge -o' | 'yangsmith data merge --output') words='' files='*' ;;
    'yangsmith data merge -p' | 'yangsmith data merge --path') words='' files='/' ;;
    'yangsmith data merge -m' | 'yangsmith data merge --module') words='' files='yang yin' ;;
    'yangsmith data merge -F' | 'yangsmith data merge --features') words='' files='' ;;
    'yangsmith data merge -s' | 'yangsmith data merge --sid') words='' files='sid' ;;
    'yangsmith data merge -Y' | 'yangsmith data merge --yang-library') words='' files='*' ;;
    'yangsmith data merge --package') words='' files='ypkg' ;;
    'yangsmith data merge -t' | 'yangsmith data merge --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith data merge --max-errors') words='' files='' ;;
    'yangsmith data merge --parent') words='' files='' ;;
    'yangsmith data merge --from') words='json xml cbor diag hex' files='' ;;
    'yangsmith data merge --dialect') words='rfc9254 draft-2016' files='' ;;
    'yangsmith data merge --defaults') words='all trim all-tagged' files='' ;;
    'yangsmith data diff') words='' files='' options='-f --format --path --compact --drop-annotations -o --output --strict -p --search-path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --ignore-attributes --skip-unknown --max-errors --parent --from --dialect --defaults -h --help' ;;
    'yangsmith data diff -f' | 'yangsmith data diff --format') words='text json xml edit ipatch' files='' ;;
    'yangsmith data diff --path') words='' files='' ;;
    'yangsmith data diff -o' | 'yangsmith data diff --output') words='' files='*' ;;
    'yangsmith data diff -p' | 'yangsmith data diff --search-path') words='' files='/' ;;
    'yangsmith data diff -m' | 'yangsmith data diff --module') words='' files='yang yin' ;;
    'yangsmith data diff -F' | 'yangsmith data diff --features') words='' files='' ;;
    'yangsmith data diff -s' | 'yangsmith data diff --sid') words='' files='sid' ;;
    'yangsmith data diff -Y' | 'yangsmith data diff --yang-library') words='' files='*' ;;
    'yangsmith data diff --package') words='' files='ypkg' ;;
    'yangsmith data diff -t' | 'yangsmith data diff --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith data diff --max-errors') words='' files='' ;;
    'yangsmith data diff --parent') words='' files='' ;;
    'yangsmith data diff --from') words='json xml cbor diag hex' files='' ;;
    'yangsmith data diff --dialect') words='rfc9254 draft-2016' files='' ;;
    'yangsmith data diff --defaults') words='all trim all-tagged' files='' ;;
    'yangsmith data patch') words='' files='' options='-f --format --keys --compact --drop-annotations -o --output --strict -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --partial --complete --ignore-attributes --skip-unknown --max-errors --parent --from --dialect --defaults -h --help' ;;
    'yangsmith data patch -f' | 'yangsmith data patch --format') words='json xml cbor diag hex' files='' ;;
    'yangsmith data patch --keys') words='sid name' files='' ;;
    'yangsmith data patch -o' | 'yangsmith data patch --output') words='' files='*' ;;
    'yangsmith data patch -p' | 'yangsmith data patch --path') words='' files='/' ;;
    'yangsmith data patch -m' | 'yangsmith data patch --module') words='' files='yang yin' ;;
    'yangsmith data patch -F' | 'yangsmith data patch --features') words='' files='' ;;
    'yangsmith data patch -s' | 'yangsmith data patch --sid') words='' files='sid' ;;
    'yangsmith data patch -Y' | 'yangsmith data patch --yang-library') words='' files='*' ;;
    'yangsmith data patch --package') words='' files='ypkg' ;;
    'yangsmith data patch -t' | 'yangsmith data patch --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith data patch --max-errors') words='' files='' ;;
    'yangsmith data patch --parent') words='' files='' ;;
    'yangsmith data patch --from') words='json xml cbor diag hex' files='' ;;
    'yangsmith data patch --dialect') words='rfc9254 draft-2016' files='' ;;
    'yangsmith data patch --defaults') words='all trim all-tagged' files='' ;;
    'yangsmith schema') words='tree paths sample diff' files='' options='-h --help' ;;
    'yangsmith schema tree') words='' files='yang yin' options='--depth --line-length --groupings --path -o --output --strict -p --search-path -m --module -F --features -Y --yang-library --package --fetch --lenient --no-cache -h --help' ;;
    'yangsmith schema tree --depth') words='' files='' ;;
    'yangsmith schema tree --line-length') words='' files='' ;;
    'yangsmith schema tree --path') words='' files='' ;;
    'yangsmith schema tree -o' | 'yangsmith schema tree --output') words='' files='*' ;;
    'yangsmith schema tree -p' | 'yangsmith schema tree --search-path') words='' files='/' ;;
    'yangsmith schema tree -m' | 'yangsmith schema tree --module') words='' files='yang yin' ;;
    'yangsmith schema tree -F' | 'yangsmith schema tree --features') words='' files='' ;;
    'yangsmith schema tree -Y' | 'yangsmith schema tree --yang-library') words='' files='*' ;;
    'yangsmith schema tree --package') words='' files='ypkg' ;;
    'yangsmith schema paths') words='' files='yang yin' options='--find --style -f --format --path -o --output --strict -p --search-path -m --module -F --features -Y --yang-library --package --fetch --lenient --no-cache -h --help' ;;
    'yangsmith schema paths --find') words='' files='' ;;
    'yangsmith schema paths --style') words='yang gnmi restconf' files='' ;;
    'yangsmith schema paths -f' | 'yangsmith schema paths --format') words='text csv json' files='' ;;
    'yangsmith schema paths --path') words='' files='' ;;
    'yangsmith schema paths -o' | 'yangsmith schema paths --output') words='' files='*' ;;
    'yangsmith schema paths -p' | 'yangsmith schema paths --search-path') words='' files='/' ;;
    'yangsmith schema paths -m' | 'yangsmith schema paths --module') words='' files='yang yin' ;;
    'yangsmith schema paths -F' | 'yangsmith schema paths --features') words='' files='' ;;
    'yangsmith schema paths -Y' | 'yangsmith schema paths --yang-library') words='' files='*' ;;
    'yangsmith schema paths --package') words='' files='ypkg' ;;
    'yangsmith schema sample') words='' files='yang yin' options='-f --format --mandatory -t --type --path -o --output --strict -p --search-path -m --module -F --features -Y --yang-library --package --fetch --lenient --no-cache -h --help' ;;
    'yangsmith schema sample -f' | 'yangsmith schema sample --format') words='json xml' files='' ;;
    'yangsmith schema sample -t' | 'yangsmith schema sample --type') words='config data' files='' ;;
    'yangsmith schema sample --path') words='' files='' ;;
    'yangsmith schema sample -o' | 'yangsmith schema sample --output') words='' files='*' ;;
    'yangsmith schema sample -p' | 'yangsmith schema sample --search-path') words='' files='/' ;;
    'yangsmith schema sample -m' | 'yangsmith schema sample --module') words='' files='yang yin' ;;
    'yangsmith schema sample -F' | 'yangsmith schema sample --features') words='' files='' ;;
    'yangsmith schema sample -Y' | 'yangsmith schema sample --yang-library') words='' files='*' ;;
    'yangsmith schema sample --package') words='' files='ypkg' ;;
    'yangsmith schema diff') words='' files='' options='-f --format -o --output --strict -p --path -m --module -F --features --lenient --no-cache -h --help' ;;
    'yangsmith schema diff -f' | 'yangsmith schema diff --format') words='text json' files='' ;;
    'yangsmith schema diff -o' | 'yangsmith schema diff --output') words='' files='*' ;;
    'yangsmith schema diff -p' | 'yangsmith schema diff --path') words='' files='/' ;;
    'yangsmith schema diff -m' | 'yangsmith schema diff --module') words='' files='yang yin' ;;
    'yangsmith schema diff -F' | 'yangsmith schema diff --features') words='' files='' ;;
    'yangsmith yid') words='wrap unwrap upgrade info' files='' options='-h --help' ;;
    'yangsmith yid wrap') words='' files='* yang yin' options='--name --description --contact --organization --datastore --revision --timestamp --includes-defaults --inline -f --format --keys --compact --drop-annotations -o --output --strict -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --partial --complete --ignore-attributes --skip-unknown --max-errors -h --help' ;;
    'yangsmith yid wrap --name') words='' files='' ;;
    'yangsmith yid wrap --description') words='' files='' ;;
    'yangsmith yid wrap --contact') words='' files='' ;;
    'yangsmith yid wrap --organization') words='' files='' ;;
    'yangsmith yid wrap --datastore') words='running candidate startup intended operational' files='' ;;
    'yangsmith yid wrap --revision') words='' files='' ;;
    'yangsmith yid wrap --timestamp') words='' files='' ;;
    'yangsmith yid wrap --includes-defaults') words='explicit trim report-all report-all-tagged' files='' ;;
    'yangsmith yid wrap -f' | 'yangsmith yid wrap --format') words='json xml cbor diag hex' files='' ;;
    'yangsmith yid wrap --keys') words='sid name' files='' ;;
    'yangsmith yid wrap -o' | 'yangsmith yid wrap --output') words='' files='*' ;;
    'yangsmith yid wrap -p' | 'yangsmith yid wrap --path') words='' files='/' ;;
    'yangsmith yid wrap -m' | 'yangsmith yid wrap --module') words='' files='yang yin' ;;
    'yangsmith yid wrap -F' | 'yangsmith yid wrap --features') words='' files='' ;;
    'yangsmith yid wrap -s' | 'yangsmith yid wrap --sid') words='' files='sid' ;;
    'yangsmith yid wrap -Y' | 'yangsmith yid wrap --yang-library') words='' files='*' ;;
    'yangsmith yid wrap --package') words='' files='ypkg' ;;
    'yangsmith yid wrap -t' | 'yangsmith yid wrap --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith yid wrap --max-errors') words='' files='' ;;
    'yangsmith yid unwrap') words='' files='* yang yin' options='-f --format --keys --compact --drop-annotations -o --output --strict -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --partial --complete --ignore-attributes --skip-unknown --max-errors -h --help' ;;
    'yangsmith yid unwrap -f' | 'yangsmith yid unwrap --format') words='json xml cbor diag hex' files='' ;;
    'yangsmith yid unwrap --keys') words='sid name' files='' ;;
    'yangsmith yid unwrap -o' | 'yangsmith yid unwrap --output') words='' files='*' ;;
    'yangsmith yid unwrap -p' | 'yangsmith yid unwrap --path') words='' files='/' ;;
    'yangsmith yid unwrap -m' | 'yangsmith yid unwrap --module') words='' files='yang yin' ;;
    'yangsmith yid unwrap -F' | 'yangsmith yid unwrap --features') words='' files='' ;;
    'yangsmith yid unwrap -s' | 'yangsmith yid unwrap --sid') words='' files='sid' ;;
    'yangsmith yid unwrap -Y' | 'yangsmith yid unwrap --yang-library') words='' files='*' ;;
    'yangsmith yid unwrap --package') words='' files='ypkg' ;;
    'yangsmith yid unwrap -t' | 'yangsmith yid unwrap --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith yid unwrap --max-errors') words='' files='' ;;
    'yangsmith yid upgrade') words='' files='* yang yin' options='-f --format --keys --compact --drop-annotations -o --output --strict -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -t --type --partial --complete --ignore-attributes --skip-unknown --max-errors -h --help' ;;
    'yangsmith yid upgrade -f' | 'yangsmith yid upgrade --format') words='json xml cbor diag hex' files='' ;;
    'yangsmith yid upgrade --keys') words='sid name' files='' ;;
    'yangsmith yid upgrade -o' | 'yangsmith yid upgrade --output') words='' files='*' ;;
    'yangsmith yid upgrade -p' | 'yangsmith yid upgrade --path') words='' files='/' ;;
    'yangsmith yid upgrade -m' | 'yangsmith yid upgrade --module') words='' files='yang yin' ;;
    'yangsmith yid upgrade -F' | 'yangsmith yid upgrade --features') words='' files='' ;;
    'yangsmith yid upgrade -s' | 'yangsmith yid upgrade --sid') words='' files='sid' ;;
    'yangsmith yid upgrade -Y' | 'yangsmith yid upgrade --yang-library') words='' files='*' ;;
    'yangsmith yid upgrade --package') words='' files='ypkg' ;;
    'yangsmith yid upgrade -t' | 'yangsmith yid upgrade --type') words='data config get getconfig edit rpc reply notif' files='' ;;
    'yangsmith yid upgrade --max-errors') words='' files='' ;;
    'yangsmith yid info') words='' files='*' options='-f --format -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -o --output --strict -h --help' ;;
    'yangsmith yid info -f' | 'yangsmith yid info --format') words='text json' files='' ;;
    'yangsmith yid info -p' | 'yangsmith yid info --path') words='' files='/' ;;
    'yangsmith yid info -m' | 'yangsmith yid info --module') words='' files='yang yin' ;;
    'yangsmith yid info -F' | 'yangsmith yid info --features') words='' files='' ;;
    'yangsmith yid info -s' | 'yangsmith yid info --sid') words='' files='sid' ;;
    'yangsmith yid info -Y' | 'yangsmith yid info --yang-library') words='' files='*' ;;
    'yangsmith yid info --package') words='' files='ypkg' ;;
    'yangsmith yid info -o' | 'yangsmith yid info --output') words='' files='*' ;;
    'yangsmith sid') words='assign update check list migrate' files='' options='-h --help' ;;
    'yangsmith sid assign') words='' files='yang yin' options='-p --path -m --module -Y --yang-library --package --fetch --lenient --no-cache --range --style --dialect --types --count --publish --force -o --output --strict -h --help' ;;
    'yangsmith sid assign -p' | 'yangsmith sid assign --path') words='' files='/' ;;
    'yangsmith sid assign -m' | 'yangsmith sid assign --module') words='' files='yang yin' ;;
    'yangsmith sid assign -Y' | 'yangsmith sid assign --yang-library') words='' files='*' ;;
    'yangsmith sid assign --package') words='' files='ypkg' ;;
    'yangsmith sid assign --range') words='' files='' ;;
    'yangsmith sid assign --style') words='standard pyang' files='' ;;
    'yangsmith sid assign --dialect') words='rfc9595 draft-2016' files='' ;;
    'yangsmith sid assign -o' | 'yangsmith sid assign --output') words='' files='*' ;;
    'yangsmith sid update') words='' files='sid yang yin' options='-p --path -m --module -Y --yang-library --package --fetch --lenient --no-cache --range --publish --types --rename --force -o --output --strict -h --help' ;;
    'yangsmith sid update -p' | 'yangsmith sid update --path') words='' files='/' ;;
    'yangsmith sid update -m' | 'yangsmith sid update --module') words='' files='yang yin' ;;
    'yangsmith sid update -Y' | 'yangsmith sid update --yang-library') words='' files='*' ;;
    'yangsmith sid update --package') words='' files='ypkg' ;;
    'yangsmith sid update --range') words='' files='' ;;
    'yangsmith sid update --rename') words='' files='' ;;
    'yangsmith sid update -o' | 'yangsmith sid update --output') words='' files='*' ;;
    'yangsmith sid check') words='' files='sid' options='-p --path -m --module -Y --yang-library --package --fetch --lenient --no-cache --previous --rename --max-errors -o --output --strict -f --format --no-notes -h --help' ;;
    'yangsmith sid check -p' | 'yangsmith sid check --path') words='' files='/' ;;
    'yangsmith sid check -m' | 'yangsmith sid check --module') words='' files='yang yin' ;;
    'yangsmith sid check -Y' | 'yangsmith sid check --yang-library') words='' files='*' ;;
    'yangsmith sid check --package') words='' files='ypkg' ;;
    'yangsmith sid check --previous') words='' files='sid' ;;
    'yangsmith sid check --rename') words='' files='' ;;
    'yangsmith sid check --max-errors') words='' files='' ;;
    'yangsmith sid check -o' | 'yangsmith sid check --output') words='' files='*' ;;
    'yangsmith sid check -f' | 'yangsmith sid check --format') words='text json sarif github csv prometheus' files='' ;;
    'yangsmith sid list') words='' files='sid' options='-f --format --find -p --path -o --output --strict -h --help' ;;
    'yangsmith sid list -f' | 'yangsmith sid list --format') words='text json csv c' files='' ;;
    'yangsmith sid list --find') words='' files='' ;;
    'yangsmith sid list -p' | 'yangsmith sid list --path') words='' files='/' ;;
    'yangsmith sid list -o' | 'yangsmith sid list --output') words='' files='*' ;;
    'yangsmith sid migrate') words='' files='sid' options='-p --path -m --module -Y --yang-library --package --fetch --lenient --no-cache --style --range --publish --force -o --output --strict -h --help' ;;
    'yangsmith sid migrate -p' | 'yangsmith sid migrate --path') words='' files='/' ;;
    'yangsmith sid migrate -m' | 'yangsmith sid migrate --module') words='' files='yang yin' ;;
    'yangsmith sid migrate -Y' | 'yangsmith sid migrate --yang-library') words='' files='*' ;;
    'yangsmith sid migrate --package') words='' files='ypkg' ;;
    'yangsmith sid migrate --style') words='standard pyang' files='' ;;
    'yangsmith sid migrate --range') words='' files='' ;;
    'yangsmith sid migrate -o' | 'yangsmith sid migrate --output') words='' files='*' ;;
    'yangsmith pkg') words='resolve check diff conform create fetch' files='' options='-h --help' ;;
    'yangsmith pkg resolve') words='' files='ypkg' options='-p --path --fetch -f --format --why --lenient --no-cache -o --output --strict -h --help' ;;
    'yangsmith pkg resolve -p' | 'yangsmith pkg resolve --path') words='' files='/' ;;
    'yangsmith pkg resolve -f' | 'yangsmith pkg resolve --format') words='text json dot modules yang-library yang-library-xml' files='' ;;
    'yangsmith pkg resolve --why') words='' files='yang yin' ;;
    'yangsmith pkg resolve -o' | 'yangsmith pkg resolve --output') words='' files='*' ;;
    'yangsmith pkg check') words='' files='ypkg' options='-p --path --fetch --max-errors --lenient --no-cache -o --output --strict -f --format --no-notes -h --help' ;;
    'yangsmith pkg check -p' | 'yangsmith pkg check --path') words='' files='/' ;;
    'yangsmith pkg check --max-errors') words='' files='' ;;
    'yangsmith pkg check -o' | 'yangsmith pkg check --output') words='' files='*' ;;
    'yangsmith pkg check -f' | 'yangsmith pkg check --format') words='text json sarif github csv prometheus' files='' ;;
    'yangsmith pkg diff') words='' files='ypkg' options='-p --path --fetch -f --format --lenient --no-cache -o --output --strict -h --help' ;;
    'yangsmith pkg diff -p' | 'yangsmith pkg diff --path') words='' files='/' ;;
    'yangsmith pkg diff -f' | 'yangsmith pkg diff --format') words='text json' files='' ;;
    'yangsmith pkg diff -o' | 'yangsmith pkg diff --output') words='' files='*' ;;
    'yangsmith pkg conform') words='' files='ypkg' options='--device --datastore --exact -p --path --fetch -f --format --lenient --no-cache -o --output --strict -h --help' ;;
    'yangsmith pkg conform --device') words='' files='*' ;;
    'yangsmith pkg conform --datastore') words='running candidate startup intended operational' files='' ;;
    'yangsmith pkg conform -p' | 'yangsmith pkg conform --path') words='' files='/' ;;
    'yangsmith pkg conform -f' | 'yangsmith pkg conform --format') words='text json' files='' ;;
    'yangsmith pkg conform -o' | 'yangsmith pkg conform --output') words='' files='*' ;;
    'yangsmith pkg create') words='' files='yang yin' options='--name --version --description --organization --contact --reference --timestamp -p --path -m --module -F --features -s --sid -Y --yang-library --package --fetch --lenient --no-cache -o --output --strict -h --help' ;;
    'yangsmith pkg create --name') words='' files='' ;;
    'yangsmith pkg create --version') words='' files='' ;;
    'yangsmith pkg create --description') words='' files='' ;;
    'yangsmith pkg create --organization') words='' files='' ;;
    'yangsmith pkg create --contact') words='' files='' ;;
    'yangsmith pkg create --reference') words='' files='' ;;
    'yangsmith pkg create --timestamp') words='' files='' ;;
    'yangsmith pkg create -p' | 'yangsmith pkg create --path') words='' files='/' ;;
    'yangsmith pkg create -m' | 'yangsmith pkg create --module') words='' files='yang yin' ;;
    'yangsmith pkg create -F' | 'yangsmith pkg create --features') words='' files='' ;;
    'yangsmith pkg create -s' | 'yangsmith pkg create --sid') words='' files='sid' ;;
    'yangsmith pkg create -Y' | 'yangsmith pkg create --yang-library') words='' files='*' ;;
    'yangsmith pkg create --package') words='' files='ypkg' ;;
    'yangsmith pkg create -o' | 'yangsmith pkg create --output') words='' files='*' ;;
    'yangsmith pkg fetch') words='' files='ypkg' options='-o --output --out-dir -p --path --max-size --timeout --force --strict -h --help' ;;
    'yangsmith pkg fetch -o' | 'yangsmith pkg fetch --output' | 'yangsmith pkg fetch --out-dir') words='' files='/' ;;
    'yangsmith pkg fetch -p' | 'yangsmith pkg fetch --path') words='' files='/' ;;
    'yangsmith pkg fetch --max-size') words='' files='' ;;
    'yangsmith pkg fetch --timeout') words='' files='' ;;
    'yangsmith entitlements') words='expiring list capabilities usage audit report import' files='' options='-h --help' ;;
    'yangsmith entitlements expiring') words='' files='*' options='--within --fail-on --ignore-superseded -f --format -o --output --strict --at --entitlement --vendor --holder --asset --state --column --date-order --encoding -p --path -m --module -F --features -s --sid -Y --yang-library --package --lenient --no-cache --skip-unknown --max-errors -h --help' ;;
    'yangsmith entitlements expiring --within') words='' files='' ;;
    'yangsmith entitlements expiring --fail-on') words='expired expiring' files='' ;;
    'yangsmith entitlements expiring -f' | 'yangsmith entitlements expiring --format') words='text json csv prometheus ics' files='' ;;
    'yangsmith entitlements expiring -o' | 'yangsmith entitlements expiring --output') words='' files='*' ;;
    'yangsmith entitlements expiring --at') words='' files='' ;;
    'yangsmith entitlements expiring --entitlement') words='' files='' ;;
    'yangsmith entitlements expiring --vendor') words='' files='' ;;
    'yangsmith entitlements expiring --holder') words='' files='' ;;
    'yangsmith entitlements expiring --asset') words='' files='' ;;
    'yangsmith entitlements expiring --state') words='active expired pending revoked' files='' ;;
    'yangsmith entitlements expiring --column') words='' files='' ;;
    'yangsmith entitlements expiring --date-order') words='dmy mdy' files='' ;;
    'yangsmith entitlements expiring --encoding') words='' files='' ;;
    'yangsmith entitlements expiring -p' | 'yangsmith entitlements expiring --path') words='' files='/' ;;
    'yangsmith entitlements expiring -m' | 'yangsmith entitlements expiring --module') words='' files='yang yin' ;;
    'yangsmith entitlements expiring -F' | 'yangsmith entitlements expiring --features') words='' files='' ;;
    'yangsmith entitlements expiring -s' | 'yangsmith entitlements expiring --sid') words='' files='sid' ;;
    'yangsmith entitlements expiring -Y' | 'yangsmith entitlements expiring --yang-library') words='' files='*' ;;
    'yangsmith entitlements expiring --package') words='' files='ypkg' ;;
    'yangsmith entitlements expiring --max-errors') words='' files='' ;;
    'yangsmith entitlements list') words='' files='*' options='--within -f --format -o --output --strict --at --entitlement --vendor --holder --asset --state --column --date-order --encoding -p --path -m --module -F --features -s --sid -Y --yang-library --package --lenient --no-cache --skip-unknown --max-errors -h --help' ;;
    'yangsmith entitlements list --within') words='' files='' ;;
    'yangsmith entitlements list -f' | 'yangsmith entitlements list --format') words='text json csv prometheus ics' files='' ;;
    'yangsmith entitlements list -o' | 'yangsmith entitlements list --output') words='' files='*' ;;
    'yangsmith entitlements list --at') words='' files='' ;;
    'yangsmith entitlements list --entitlement') words='' files='' ;;
    'yangsmith entitlements list --vendor') words='' files='' ;;
    'yangsmith entitlements list --holder') words='' files='' ;;
    'yangsmith entitlements list --asset') words='' files='' ;;
    'yangsmith entitlements list --state') words='active expired pending revoked' files='' ;;
    'yangsmith entitlements list --column') words='' files='' ;;
    'yangsmith entitlements list --date-order') words='dmy mdy' files='' ;;
    'yangsmith entitlements list --encoding') words='' files='' ;;
    'yangsmith entitlements list -p' | 'yangsmith entitlements list --path') words='' files='/' ;;
    'yangsmith entitlements list -m' | 'yangsmith entitlements list --module') words='' files='yang yin' ;;
    'yangsmith entitlements list -F' | 'yangsmith entitlements list --features') words='' files='' ;;
    'yangsmith entitlements list -s' | 'yangsmith entitlements list --sid') words='' files='sid' ;;
    'yangsmith entitlements list -Y' | 'yangsmith entitlements list --yang-library') words='' files='*' ;;
    'yangsmith entitlements list --package') words='' files='ypkg' ;;
    'yangsmith entitlements list --max-errors') words='' files='' ;;
    'yangsmith entitlements capabilities') words='' files='*' options='-f --format -o --output --strict --at --entitlement --vendor --holder --asset --state --column --date-order --encoding -p --path -m --module -F --features -s --sid -Y --yang-library --package --lenient --no-cache --skip-unknown --max-errors -h --help' ;;
    'yangsmith entitlements capabilities -f' | 'yangsmith entitlements capabilities --format') words='text json csv prometheus' files='' ;;
    'yangsmith entitlements capabilities -o' | 'yangsmith entitlements capabilities --output') words='' files='*' ;;
    'yangsmith entitlements capabilities --at') words='' files='' ;;
    'yangsmith entitlements capabilities --entitlement') words='' files='' ;;
    'yangsmith entitlements capabilities --vendor') words='' files='' ;;
    'yangsmith entitlements capabilities --holder') words='' files='' ;;
    'yangsmith entitlements capabilities --asset') words='' files='' ;;
    'yangsmith entitlements capabilities --state') words='active expired pending revoked' files='' ;;
    'yangsmith entitlements capabilities --column') words='' files='' ;;
    'yangsmith entitlements capabilities --date-order') words='dmy mdy' files='' ;;
    'yangsmith entitlements capabilities --encoding') words='' files='' ;;
    'yangsmith entitlements capabilities -p' | 'yangsmith entitlements capabilities --path') words='' files='/' ;;
    'yangsmith entitlements capabilities -m' | 'yangsmith entitlements capabilities --module') words='' files='yang yin' ;;
    'yangsmith entitlements capabilities -F' | 'yangsmith entitlements capabilities --features') words='' files='' ;;
    'yangsmith entitlements capabilities -s' | 'yangsmith entitlements capabilities --sid') words='' files='sid' ;;
    'yangsmith entitlements capabilities -Y' | 'yangsmith entitlements capabilities --yang-library') words='' files='*' ;;
    'yangsmith entitlements capabilities --package') words='' files='ypkg' ;;
    'yangsmith entitlements capabilities --max-errors') words='' files='' ;;
    'yangsmith entitlements usage') words='' files='*' options='--threshold -f --format -o --output --strict --at --entitlement --vendor --holder --asset --state --column --date-order --encoding -p --path -m --module -F --features -s --sid -Y --yang-library --package --lenient --no-cache --skip-unknown --max-errors -h --help' ;;
    'yangsmith entitlements usage --threshold') words='' files='' ;;
    'yangsmith entitlements usage -f' | 'yangsmith entitlements usage --format') words='text json csv prometheus' files='' ;;
    'yangsmith entitlements usage -o' | 'yangsmith entitlements usage --output') words='' files='*' ;;
    'yangsmith entitlements usage --at') words='' files='' ;;
    'yangsmith entitlements usage --entitlement') words='' files='' ;;
    'yangsmith entitlements usage --vendor') words='' files='' ;;
    'yangsmith entitlements usage --holder') words='' files='' ;;
    'yangsmith entitlements usage --asset') words='' files='' ;;
    'yangsmith entitlements usage --state') words='active expired pending revoked' files='' ;;
    'yangsmith entitlements usage --column') words='' files='' ;;
    'yangsmith entitlements usage --date-order') words='dmy mdy' files='' ;;
    'yangsmith entitlements usage --encoding') words='' files='' ;;
    'yangsmith entitlements usage -p' | 'yangsmith entitlements usage --path') words='' files='/' ;;
    'yangsmith entitlements usage -m' | 'yangsmith entitlements usage --module') words='' files='yang yin' ;;
    'yangsmith entitlements usage -F' | 'yangsmith entitlements usage --features') words='' files='' ;;
    'yangsmith entitlements usage -s' | 'yangsmith entitlements usage --sid') words='' files='sid' ;;
    'yangsmith entitlements usage -Y' | 'yangsmith entitlements usage --yang-library') words='' files='*' ;;
    'yangsmith entitlements usage --package') words='' files='ypkg' ;;
    'yangsmith entitlements usage --max-errors') words='' files='' ;;
    'yangsmith entitlements audit') words='' files='*' options='-o --output --strict -f --format --no-notes --at --entitlement --vendor --holder --asset --state --column --date-order --encoding -p --path -m --module -F --features -s --sid -Y --yang-library --package --lenient --no-cache --skip-unknown --max-errors -h --help' ;;
    'yangsmith entitlements audit -o' | 'yangsmith entitlements audit --output') words='' files='*' ;;
    'yangsmith entitlements audit -f' | 'yangsmith entitlements audit --format') words='text json sarif github csv prometheus' files='' ;;
    'yangsmith entitlements audit --at') words='' files='' ;;
    'yangsmith entitlements audit --entitlement') words='' files='' ;;
    'yangsmith entitlements audit --vendor') words='' files='' ;;
    'yangsmith entitlements audit --holder') words='' files='' ;;
    'yangsmith entitlements audit --asset') words='' files='' ;;
    'yangsmith entitlements audit --state') words='active expired pending revoked' files='' ;;
    'yangsmith entitlements audit --column') words='' files='' ;;
    'yangsmith entitlements audit --date-order') words='dmy mdy' files='' ;;
    'yangsmith entitlements audit --encoding') words='' files='' ;;
    'yangsmith entitlements audit -p' | 'yangsmith entitlements audit --path') words='' files='/' ;;
    'yangsmith entitlements audit -m' | 'yangsmith entitlements audit --module') words='' files='yang yin' ;;
    'yangsmith entitlements audit -F' | 'yangsmith entitlements audit --features') words='' files='' ;;
    'yangsmith entitlements audit -s' | 'yangsmith entitlements audit --sid') words='' files='sid' ;;
    'yangsmith entitlements audit -Y' | 'yangsmith entitlements audit --yang-library') words='' files='*' ;;
    'yangsmith entitlements audit --package') words='' files='ypkg' ;;
    'yangsmith entitlements audit --max-errors') words='' files='' ;;
    'yangsmith entitlements report') words='' files='*' options='--within --fail-on --ignore-superseded --threshold -f --format -o --output --strict --at --entitlement --vendor --holder --asset --state --column --date-order --encoding -p --path -m --module -F --features -s --sid -Y --yang-library --package --lenient --no-cache --skip-unknown --max-errors -h --help' ;;
    'yangsmith entitlements report --within') words='' files='' ;;
    'yangsmith entitlements report --fail-on') words='expired expiring' files='' ;;
    'yangsmith entitlements report --threshold') words='' files='' ;;
    'yangsmith entitlements report -f' | 'yangsmith entitlements report --format') words='html' files='' ;;
    'yangsmith entitlements report -o' | 'yangsmith entitlements report --output') words='' files='*' ;;
    'yangsmith entitlements report --at') words='' files='' ;;
    'yangsmith entitlements report --entitlement') words='' files='' ;;
    'yangsmith entitlements report --vendor') words='' files='' ;;
    'yangsmith entitlements report --holder') words='' files='' ;;
    'yangsmith entitlements report --asset') words='' files='' ;;
    'yangsmith entitlements report --state') words='active expired pending revoked' files='' ;;
    'yangsmith entitlements report --column') words='' files='' ;;
    'yangsmith entitlements report --date-order') words='dmy mdy' files='' ;;
    'yangsmith entitlements report --encoding') words='' files='' ;;
    'yangsmith entitlements report -p' | 'yangsmith entitlements report --path') words='' files='/' ;;
    'yangsmith entitlements report -m' | 'yangsmith entitlements report --module') words='' files='yang yin' ;;
    'yangsmith entitlements report -F' | 'yangsmith entitlements report --features') words='' files='' ;;
    'yangsmith entitlements report -s' | 'yangsmith entitlements report --sid') words='' files='sid' ;;
    'yangsmith entitlements report -Y' | 'yangsmith entitlements report --yang-library') words='' files='*' ;;
    'yangsmith entitlements report --package') words='' files='ypkg' ;;
    'yangsmith entitlements report --max-errors') words='' files='' ;;
    'yangsmith entitlements import') words='' files='*' options='-f --format -o --output --strict --at --column --date-order --encoding -p --path -m --module -F --features -s --sid -Y --yang-library --package --lenient --no-cache --skip-unknown --max-errors -h --help' ;;
    'yangsmith entitlements import -f' | 'yangsmith entitlements import --format') words='json xml cbor' files='' ;;
    'yangsmith entitlements import -o' | 'yangsmith entitlements import --output') words='' files='*' ;;
    'yangsmith entitlements import --at') words='' files='' ;;
    'yangsmith entitlements import --column') words='' files='' ;;
    'yangsmith entitlements import --date-order') words='dmy mdy' files='' ;;
    'yangsmith entitlements import --encoding') words='' files='' ;;
    'yangsmith entitlements import -p' | 'yangsmith entitlements import --path') words='' files='/' ;;
    'yangsmith entitlements import -m' | 'yangsmith entitlements import --module') words='' files='yang yin' ;;
    'yangsmith entitlements import -F' | 'yangsmith entitlements import --features') words='' files='' ;;
    'yangsmith entitlements import -s' | 'yangsmith entitlements import --sid') words='' files='sid' ;;
    'yangsmith entitlements import -Y' | 'yangsmith entitlements import --yang-library') words='' files='*' ;;
    'yangsmith entitlements import --package') words='' files='ypkg' ;;
    'yangsmith entitlements import --max-errors') words='' files='' ;;
    # END GENERATED
    *) return 1 ;;
    esac
}

_yangsmith() {
    # Bash breaks words at the @ of a revision and the = of an option, so they are taken from the line itself.
    local line=${COMP_LINE:0:COMP_POINT} last_word='((\\.|[^[:space:]])*)$' typed before
    [[ $line =~ $last_word ]] && typed=${BASH_REMATCH[1]}
    read -r -a before <<<"${line%"$typed"}"
    typed=${typed#[\"\']}

    local command=yangsmith words='' files='' options='' word lead='' current=${typed//\\/} previous=${before[-1]}
    for word in "${before[@]:1}"; do
        [[ $word != -* ]] && _yangsmith_describe "$command $word" && command+=" $word"
    done
    if [[ $current == --*=* ]]; then
        previous=${current%%=*} lead=${current%%=*}= current=${current#*=}
    fi
    if [[ $previous != -* ]] || ! _yangsmith_describe "$command $previous"; then
        _yangsmith_describe "$command"
        [[ $current != -* ]] || words=$options files=''
    fi

    local found
    mapfile -t found < <(compgen -W "$words" -- "$current")
    if [[ -n $files ]]; then
        compopt -o filenames
        while IFS= read -r word; do
            [[ $files == '*' || -d ${word/#\~/$HOME} || " $files " == *" ${word##*.} "* ]] && found+=("$word")
        done < <(compgen -f -- "$current")
    fi
    local kept=${typed%"$2"}
    COMPREPLY=()
    for word in "${found[@]}"; do
        word=$lead$word
        COMPREPLY+=("${word#"${kept//\\/}"}")
    done
}

complete -F _yangsmith yangsmith
