# TEA's conventions (--with-tcl, DESTDIR, a pkgIndex.tcl beside the library) without its tcl.m4,
# to keep the example short. Start a real extension from Tcl's sampleextension.
AC_INIT([rot13], [1.0])
AC_PROG_CC
AC_ARG_WITH([tcl], [AS_HELP_STRING([--with-tcl=DIR], [the directory of tclConfig.sh])])
AC_ARG_WITH([tclinclude], [AS_HELP_STRING([--with-tclinclude=DIR], [the directory of tcl.h])])
AS_IF([test -f "$with_tcl/tclConfig.sh"], [. "$with_tcl/tclConfig.sh"], [AC_MSG_ERROR([give --with-tcl=DIR])])
AS_IF([test -n "$with_tclinclude"], [TCL_INCLUDE_SPEC="-I$with_tclinclude"])
AC_SUBST([TCL_INCLUDE_SPEC])
AC_SUBST([TCL_STUB_LIB_SPEC])
AC_SUBST([TCL_SHLIB_SUFFIX])
AC_CONFIG_FILES([Makefile pkgIndex.tcl])
AC_OUTPUT
