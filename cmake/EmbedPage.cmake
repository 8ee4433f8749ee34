# Run as a script: turns the file STYLE and the list of files SCRIPTS into C++ constants in OUTPUT.

file(READ ${STYLE} style)
set(script "'use strict';\n")
foreach(path IN LISTS SCRIPTS)
  file(READ ${path} text)
  string(APPEND script "${text}")
endforeach()
file(WRITE ${OUTPUT}
  "static constexpr llvm::StringLiteral PageStyle = R\"page(${style})page\";\n"
  "static constexpr llvm::StringLiteral PageScript = R\"page(${script})page\";\n")
