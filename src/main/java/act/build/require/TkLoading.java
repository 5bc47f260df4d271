package act.build.require;

/** When a program has Tk. Some packages assume that it is loaded, or test whether it is. */
enum TkLoading {
    LOADED_FIRST,
    ON_REQUEST
}
