# Finds LLVM 16 or later, of which we use only ADT and Support.

# LLVM's package accepts no range of versions, and Debian and Homebrew keep several side by side.
# Without a choice by the user, take the one that tools/setup.sh installs, or else the newest.
foreach(version 19 22 21 20 18 17 16)
  list(APPEND llvm_prefixes
    /usr/lib/llvm-${version} /opt/homebrew/opt/llvm@${version} /usr/local/opt/llvm@${version})
endforeach()
# LLVM's package would look for these, which Support does not use, and complain of their lack.
set(CMAKE_DISABLE_FIND_PACKAGE_LibEdit ON)
set(CMAKE_DISABLE_FIND_PACKAGE_CURL ON)
find_package(LLVM CONFIG QUIET HINTS ${llvm_prefixes} /opt/homebrew/opt/llvm /usr/local/opt/llvm)

if(NOT LLVM_FOUND OR LLVM_VERSION_MAJOR VERSION_LESS 16)
  set(found "none was found")
  if(LLVM_FOUND)
    set(found "${LLVM_DIR} has ${LLVM_PACKAGE_VERSION}")
  endif()
  # The next run must look again.
  unset(LLVM_DIR CACHE)
  message(FATAL_ERROR "ag-opt needs LLVM 16 or later, but ${found}. Run tools/setup.sh, or set "
    "LLVM_DIR to what 'llvm-config --cmakedir' prints.")
endif()
