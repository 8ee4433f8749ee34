//===- Reader.h - Parsing the files of a specification ----------*- C++ -*-===//

#ifndef AG_FRONTEND_JASTADD_PARSE_READER_H
#define AG_FRONTEND_JASTADD_PARSE_READER_H

#include "ag/Frontend/JastAdd/Parse/Specification.h"
#include "ag/Frontend/Java/Parse/Parser.h"
#include "ag/Support/SourceManager.h"

namespace ag::jastadd {

/// Adds what \p Files declare to \p Out, in their order, and reports the first
/// syntax error of each. A file may be an abstract grammar, a file of aspects,
/// or Java source.
void readSpecification(ArrayRef<SourceFile> Files, Specification &Out,
                       DiagnosticList &Diags);

/// These read the rest of one file. An error is left in \p Java or in \p Diags.
void readAbstractGrammar(java::Parser &Java, Specification &Out,
                         DiagnosticList &Diags);
void readAspects(java::Parser &Java, StringRef FileStem, Specification &Out,
                 DiagnosticList &Diags);

/// Whether \p Text starts like a file of aspects or like an abstract grammar.
bool looksLikeSpecification(StringRef Text);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_PARSE_READER_H
