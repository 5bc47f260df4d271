/*
 * The shim is a library of the functions that today's libraries call and glibc 2.17 lacks, for 64-bit x86 and ARM.
 * The launcher loads it on an old system. act.base.binary.GlibcSymbols lists what it supplies.
 */
#ifndef ACT_SUPPLY_H
#define ACT_SUPPLY_H

#define _GNU_SOURCE
#undef _FORTIFY_SOURCE

/* A function gets its real name from a label, since the C library's headers may declare that name in another way. */
#define SUPPLY(result, name, parameters)                                                                               \
    result shim_##name parameters __asm__(#name);                                                                      \
    result shim_##name parameters

/* Declares an old function under a name that no header redirects to a newer one. */
#define OLD(result, name, parameters) extern result old_##name parameters __asm__(#name)

#endif
