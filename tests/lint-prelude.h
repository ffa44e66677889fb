/* Read by clang-tidy before each source file. GLib defines five inline functions for every type
 * that g_autoptr() can hold, some thousands in all, and each check would walk them again in every
 * file. The linter does not follow a cleanup attribute, so one declaration for each type serves as
 * well. */
#pragma once
#pragma clang system_header

#define GLIB_COMPILATION
#include <glib/gmacros.h>
#undef GLIB_COMPILATION

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                  \
    typedef Type *_GLIB_AUTOPTR_TYPENAME(Type);                                                    \
    void _GLIB_AUTOPTR_FUNC_NAME(Type)(Type **);
