package act.base.binary;

import java.util.Set;

/** The symbols that a library may ask of a glibc newer than 2.17, and still be made to run on 2.17. */
public final class GlibcSymbols {
    /**
     * Old functions that got a new version when they moved into libc, or were made faster. A reference with no version
     * finds a function that takes the same arguments. That is not so for timer_create or lio_listio, whose oldest
     * versions take others.
     */
    public static final Set<String> RELABELLED = words("""
            __libc_start_main glob glob64
            exp exp2 exp10 log log2 log10 pow hypot fmod expf exp2f exp10f logf log2f log10f powf hypotf fmodf
            lgamma lgammaf lgammaf_r lgammal tgammaf remainder remainderf sqrtf
            acosf acoshf asinf atan2f atanhf coshf sinhf j0f j1f jnf y0f y1f ynf
            dladdr dladdr1 dlclose dlerror dlinfo dlmopen dlopen dlsym dlvsym
            forkpty login_tty openpty shm_open shm_unlink
            ns_name_compress ns_name_ntop ns_name_pton ns_name_skip ns_name_uncompress
            sem_close sem_destroy sem_getvalue sem_init sem_open sem_post sem_timedwait sem_trywait sem_unlink sem_wait
            __pthread_key_create __pthread_register_cancel __pthread_unregister_cancel __pthread_unwind_next
            pthread_attr_getguardsize pthread_attr_getstack pthread_attr_getstacksize pthread_attr_setaffinity_np
            pthread_attr_setguardsize pthread_attr_setstack pthread_attr_setstacksize
            pthread_barrier_destroy pthread_barrier_init pthread_barrier_wait
            pthread_cancel pthread_create pthread_detach pthread_join pthread_kill pthread_once pthread_sigmask
            pthread_testcancel pthread_timedjoin_np pthread_tryjoin_np
            pthread_condattr_getclock pthread_condattr_setclock pthread_condattr_setpshared
            pthread_getaffinity_np pthread_getattr_np pthread_getconcurrency pthread_getcpuclockid pthread_getname_np
            pthread_setaffinity_np pthread_setconcurrency pthread_setname_np pthread_setschedprio
            pthread_getspecific pthread_key_create pthread_key_delete pthread_setspecific
            pthread_mutex_consistent pthread_mutex_timedlock pthread_mutex_trylock
            pthread_mutexattr_destroy pthread_mutexattr_gettype pthread_mutexattr_init pthread_mutexattr_setprotocol
            pthread_mutexattr_setpshared pthread_mutexattr_setrobust pthread_mutexattr_settype
            pthread_rwlock_destroy pthread_rwlock_init pthread_rwlock_rdlock pthread_rwlock_timedrdlock
            pthread_rwlock_timedwrlock pthread_rwlock_tryrdlock pthread_rwlock_trywrlock pthread_rwlock_unlock
            pthread_rwlock_wrlock
            pthread_rwlockattr_destroy pthread_rwlockattr_init pthread_rwlockattr_setkind_np pthread_rwlockattr_setpshared
            pthread_spin_destroy pthread_spin_init pthread_spin_lock pthread_spin_trylock pthread_spin_unlock
            """);

    /** What glibc 2.17 lacks, and the shim in src/main/c/glibc supplies. */
    public static final Set<String> SUPPLIED = words("""
            stat stat64 lstat lstat64 fstat fstat64 fstatat fstatat64 mknod mknodat fcntl64 gettid memfd_create
            getrandom getentropy arc4random arc4random_buf arc4random_uniform
            explicit_bzero __explicit_bzero_chk reallocarray strlcpy strlcat
            __isoc23_strtol __isoc23_strtoll __isoc23_strtoimax __isoc23_strtoul __isoc23_strtoull __isoc23_strtoumax
            __isoc23_sscanf __isoc23_fscanf __isoc23_vsscanf __isoc23_vfscanf
            res_query res_search res_nquery res_nsearch dn_expand dn_skipname
            __libc_single_threaded __cxa_thread_atexit_impl _dl_find_object strfromf128 strtof128
            """);

    /**
     * Old functions whose new versions take other values. The shim has the new ones under these names without their
     * first letter, which a library can be made to ask for with no room for a new name.
     */
    public static final Set<String> TRANSLATED = words("cfgetispeed cfgetospeed cfsetispeed cfsetospeed cfsetspeed");

    /** On x86 the shim's versions of these lose digits. libstdc++ names them whether or not a program uses them. */
    private static final Set<String> ONLY_FOR_LIBSTDCXX = Set.of("strfromf128", "strtof128");

    private GlibcSymbols() {}

    /** True if the library of this SONAME can use the function on glibc 2.17, once its version is dropped. */
    static boolean isSafe(String function, String library) {
        return (RELABELLED.contains(function) || SUPPLIED.contains(function) || TRANSLATED.contains(function))
                && (!ONLY_FOR_LIBSTDCXX.contains(function) || library.contains("libstdc++"));
    }

    private static Set<String> words(String text) {
        return Set.of(text.strip().split("\\s+", -1));
    }
}
