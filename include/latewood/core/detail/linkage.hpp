#pragma once

/// \file
/// How the code that does not depend on a user's types is compiled.
///
/// It is declared in a header and defined in an `.ipp` file. With `LATEWOOD_SEPARATE_COMPILATION`
/// only `<latewood/src.hpp>` reads those files, and their functions are ordinary ones. Otherwise
/// the headers include them. An unused inline function would then instantiate every template that
/// it calls, and all that those call. So these macros make each function wait until it is used.

#include <type_traits>

/// Makes a private function or class a template of no arguments, in either mode.
#define LATEWOOD_LAZY template <class...>

#ifdef LATEWOOD_SEPARATE_COMPILATION

#define LATEWOOD_CORE
#define LATEWOOD_PUBLIC
#define LATEWOOD_DEFINE(Result, name, parameters, arguments) Result name parameters

#else

/// Marks the declaration and the definition of a private function or of a constructor.
#define LATEWOOD_CORE LATEWOOD_LAZY

/// Marks the declaration of a public function, and the definition of a public member function.
/// These cannot be templates, since a program may take their address.
#define LATEWOOD_PUBLIC inline

/// Begins the definition of a public function. It is defined as the friend of a class template, and
/// so waits as a template does, without being one. The friend only passes its arguments on, since
/// GCC 12 loses the local variables of such a function.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define LATEWOOD_DEFINE(Result, name, parameters, arguments)              \
    LATEWOOD_LAZY Result name##_body parameters;                          \
    template <class...>                                                   \
    struct name##_definition;                                             \
    template <class... Empty>                                             \
    struct name##_definition<Result parameters, Empty...> {               \
        friend Result name parameters {                                   \
            return name##_body arguments;                                 \
        }                                                                 \
    };                                                                    \
    static_assert(std::is_empty_v<name##_definition<Result parameters>>); \
    LATEWOOD_LAZY Result name##_body parameters
// NOLINTEND(bugprone-macro-parentheses)

#endif
