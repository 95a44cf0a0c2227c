#!/usr/bin/env bash
# Shards, their merge, and the scripts for Slurm. ci/check-slurm runs those under Slurm itself.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

write_long_config config.json
exits 0 invbench run config.json --out whole
# shellcheck disable=SC2016
out='it'\''s $(touch ran) "x"'
exits 0 invbench slurm config.json --shards 3 --out "$out" --dry-run
contains "$out/shards.sbatch" "#SBATCH --array=1-3" "#SBATCH --exclusive" "#SBATCH --mem=0"
for shard in 1 2 3; do
    exits 0 env --chdir=/ SLURM_ARRAY_TASK_ID=$shard TMPDIR="$PWD/node-$shard" sh "$PWD/$out/shards.sbatch"
    rmdir "node-$shard" # the shard made it for its scratch files, and left none
    cp -r "$out/shard-$shard" "s$shard"
done
exits 0 sh "$out/merge.sbatch"
same_exact_metrics whole "$out"
[ ! -e ran ] || fail "a folder's name was run"
exits 1 invbench slurm config.json --out "$out" --dry-run
contains stderr "--resume"
exits 1 invbench slurm config.json --out "$out" --resume --shards 4 --dry-run
contains stderr "has 3 shards"
exits 0 invbench slurm config.json --out "$out" --resume --dry-run
contains "$out/shards.sbatch" "--array=1-3"
exits 0 invbench slurm config.json --out shared --shared --dry-run
contains shared/shards.sbatch "--array=1-12"
lacks shared/shards.sbatch exclusive
lacks shared/shards.sbatch --mem
exits 2 invbench slurm config.json -- --array=1-2
exits 1 env PATH=/absent "$BUILD/invbench" slurm config.json --out none
contains stderr "cannot run sbatch"

exits 0 invbench merge s3 s1 s2 --out merged
same_exact_metrics whole merged
holds merged/results.json '.progress.shards == 1 and (.merged | map(.records) | add) == (.records | length)'
exits 0 invbench run config.json --out merged --resume --dry-run
contains stdout "0 of 12 steps"
exits 1 invbench merge s1 s2 s3 --out merged
exits 1 invbench merge s1 s2 s3 --out ./s1 --force
contains stderr "one of the shards"

# refused TEXT FOLDER...
refused() {
    exits 1 invbench merge "${@:2}" --out refused
    contains stderr "$1"
    [ ! -e refused ] || fail "a refused merge wrote something"
}
refused "shard 2/3 is missing" s1 s3
refused "shard 1/3 is doubled: s1 and ./s1" s1 s2 ./s1
contains stderr "shard 3/3 is missing"
refused "absent/results.json" s1 s2 absent
refused "shard 1/1 (whole) is mismatched" whole s2 s3
for change in '.config.measure.rounds = 4' '.collections[0].checksum = "0"' '.progress.code = "0"' \
    '.machine.cpu = "another"'; do
    edit_run s1 odd "$change"
    refused "shard 1/3 (odd) is mismatched" odd s2 s3
done
exits 0 invbench merge odd s2 s3 --out mixed --mixed-machines
contains stderr "different CPUs"
edit_run s1 odd '.progress.pending = [4]'
refused "shard 1/3 (odd) is unfinished" odd s2 s3

# With more shards than steps, some are empty.
jq '.experiments = ["space"]' config.json >small.json
for shard in 1 2 3; do exits 0 invbench run small.json --shard $shard/3; done
exits 0 invbench merge results/small-shard-* --out small
holds small/results.json '.records | length == 6'
