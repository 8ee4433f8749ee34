//===- Reader.h - Parsing the files of a specification ----------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_PARSE_READER_H
#define AG_FRONTEND_JASTADD_PARSE_READER_H

#include "ag/Frontend/JastAdd/Parse/Specification.h"
#include "ag/Support/SourceManager.h"

namespace ag::jastadd {

/// Adds what \p File declares to \p Out, or reports its first syntax error. It
/// may be an abstract grammar, a file of aspects, or Java source.
void readFile(const SourceFile &File, Specification &Out,
              DiagnosticList &Diags);

/// Whether \p Text starts like a file of aspects or like an abstract grammar.
bool looksLikeSpecification(StringRef Text);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_PARSE_READER_H
