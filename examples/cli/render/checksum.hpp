#pragma once

/// \file
/// The SHA-256 of a file, as `sha256sum` prints it.

#include <istream>
#include <string>

namespace latewood::cli {

/// The digest of all that is left in the stream, in hexadecimal.
std::string sha256(std::istream& bytes);

}  // namespace latewood::cli
