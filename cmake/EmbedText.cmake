# Run as a script: turns the file INPUT into the C++ constant NAME in OUTPUT.

file(READ ${INPUT} text)
file(WRITE ${OUTPUT} "static constexpr llvm::StringLiteral ${NAME} = R\"embedded(${text})embedded\";\n")
