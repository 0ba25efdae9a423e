/* Slows the program that it is preloaded into by 15%: a timer interrupts it every millisecond, and
 * the handler spins for 130 microseconds. Work then takes 1 / (1 - 0.13) times as long, by any clock.
 * Only one thread is held up, so the program must solve on one. */
#include <signal.h>
#include <stdlib.h>
#include <time.h>

enum { PERIOD_NS = 1000000, STOLEN_NS = 130000 };

static void spin(int signal) {
    (void)signal;
    struct timespec now;
    do {
        clock_gettime(CLOCK_MONOTONIC, &now);
    } while (now.tv_nsec % PERIOD_NS < STOLEN_NS);
}

/* The timer fires on the clock's own milliseconds, so delivering the signal is part of the 130. */
__attribute__((constructor)) static void begin(void) {
    struct sigaction action = {.sa_handler = spin, .sa_flags = SA_RESTART};
    struct itimerspec ticks = {.it_interval.tv_nsec = PERIOD_NS, .it_value.tv_nsec = PERIOD_NS};
    timer_t timer;
    if (sigaction(SIGALRM, &action, NULL) || timer_create(CLOCK_MONOTONIC, NULL, &timer) ||
        timer_settime(timer, TIMER_ABSTIME, &ticks, NULL)) {
        abort();
    }
}
