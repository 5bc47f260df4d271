/*
 * The line speeds of glibc 2.42, which are plain baud rates. Before it, functions of the same names took codes such as
 * B9600. So the builder has a library ask for each of these without its first letter, on every system.
 */
#include "supply.h"

#include <dlfcn.h>
#include <errno.h>
#include <stddef.h>

/* In the order of their codes, which are 0 to 15, and then EXTENDED + 1 and on. */
static const unsigned rates[] = {0,       50,      75,      110,     134,     150,     200,    300,
                                 600,     1200,    1800,    2400,    4800,    9600,    19200,  38400,
                                 57600,   115200,  230400,  460800,  500000,  576000,  921600, 1000000,
                                 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000};
enum { RATE_COUNT = sizeof rates / sizeof *rates, LAST_PLAIN = 15, EXTENDED = 0010000 };

typedef int Setter(void *line, unsigned speed);
typedef unsigned Getter(const void *line);

static unsigned code_at(unsigned place) { return place <= LAST_PLAIN ? place : EXTENDED + place - LAST_PLAIN; }

/* NULL on an older system. The system's own function also takes rates that have no code. */
static void *taking_rates(const char *name) { return dlvsym(RTLD_DEFAULT, name, "GLIBC_2.42"); }

static int set_rate(const char *name, void *line, unsigned rate) {
    Setter *own = taking_rates(name);
    if (own) {
        return own(line, rate);
    }
    for (unsigned place = 0; place < RATE_COUNT; place++) {
        if (rates[place] == rate) {
            return ((Setter *)dlsym(RTLD_DEFAULT, name))(line, code_at(place));
        }
    }
    errno = EINVAL;
    return -1;
}

static unsigned get_rate(const char *name, const void *line) {
    Getter *own = taking_rates(name);
    if (own) {
        return own(line);
    }
    unsigned code = ((Getter *)dlsym(RTLD_DEFAULT, name))(line);
    for (unsigned place = 0; place < RATE_COUNT; place++) {
        if (code_at(place) == code) {
            return rates[place];
        }
    }
    return 0;
}

SUPPLY(int, fsetspeed, (void *line, unsigned rate)) { return set_rate("cfsetspeed", line, rate); }
SUPPLY(int, fsetispeed, (void *line, unsigned rate)) { return set_rate("cfsetispeed", line, rate); }
SUPPLY(int, fsetospeed, (void *line, unsigned rate)) { return set_rate("cfsetospeed", line, rate); }
SUPPLY(unsigned, fgetispeed, (const void *line)) { return get_rate("cfgetispeed", line); }
SUPPLY(unsigned, fgetospeed, (const void *line)) { return get_rate("cfgetospeed", line); }
