"""Usage: many-causes.py N. Prints an aspect with N attributes, each of which recurs along a field of its own."""
import sys

print("aspect Many {")
for i in range(int(sys.argv[1])):
    print(f"  Type Type.next{i};")
    print(f"  syn int Type.length{i}() = next{i} == null ? 0 : next{i}.length{i}();")
print("}")
