#include "run.hpp"

#include <cstdio>
#include <iostream>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

int main(int count, char** arguments) {
#ifdef _WIN32
    const bool terminal = _isatty(_fileno(stderr)) != 0;
#else
    const bool terminal = isatty(STDERR_FILENO) != 0;
#endif
    return latewood::cli::run({arguments + (count > 0 ? 1 : 0), arguments + count}, std::cout,
                              std::cerr, terminal);
}
