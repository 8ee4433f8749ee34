//===- Exposure.h - Which code can affect an attribute ----------*- C++ -*-===//
//
/// \file
/// A test or a main program may give a library object something to keep, or
/// make an object of a class without source. Either could spoil the proof for
/// every collection. But it only matters if that object can get to an
/// attribute.
///
/// A *carrier* is a value that may be such an object. Code is *exposed* if an
/// attribute may call it, or if it may get a carrier to exposed code: as an
/// argument, through a field, or inside a carrier that came from there.
//
//===----------------------------------------------------------------------===//

#ifndef AG_FRONTEND_JASTADD_CALLS_EXPOSURE_H
#define AG_FRONTEND_JASTADD_CALLS_EXPOSURE_H

#include "ag/Frontend/JastAdd/Calls/Summaries.h"

namespace ag::jastadd {

/// Takes out of \p Keepers the calls that only code which is not exposed has
/// left there, and fills in Summaries::Unrelated.
void ignoreUnexposedCode(Summaries &All, ArrayRef<const Method *> Keepers);

} // namespace ag::jastadd

#endif // AG_FRONTEND_JASTADD_CALLS_EXPOSURE_H
