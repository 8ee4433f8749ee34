# usage: sh main-job.sh PREFIX
# Does what a user would with the installation in PREFIX, in a new folder below the current one.
set -ex
PATH="$1/bin:$PATH"
test "$(command -v ag-opt)" = "$1/bin/ag-opt"
cp -R "$1/share/doc/ag-opt/examples" job
cd job

# expect STATUS PATTERN CHECK INPUT
expect() {
  status=0
  ag-opt "$3" "$4" > out 2>&1 || status=$?
  test "$status" = "$1"
  grep "$2" out
}
expect 0 '^noncircular' -circularity binary.ag
expect 1 'for example in the tree Sheet(Stretch' -circularity page.ag
expect 1 '^layout/page.jrag:.* depends on itself' -circularity layout
expect 1 "never sets" -unset-values sign.y
"$1/bin/ag-lsp" --version
