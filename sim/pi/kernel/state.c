// SPDX-License-Identifier: MIT
// What all processes on the modelled Pi share: its state, its clock and its claims.
#include "kernel.h"

#include <sys/file.h>
#include <sys/mman.h>

enum { SECOND_NS = 1000000000 };

Pi *pi;
bool is_pi5, pio_write_waits;
static const char *folder;

__attribute__((constructor)) static void start(void) {
    folder = getenv("SIM_PI_FOLDER");
    is_pi5 = atoi(getenv("SIM_PI_MODEL")) == 5;
    pio_write_waits = !atoi(getenv("SIM_PI_NEW_KERNEL"));
    int fd = open_in_folder("state", 0);
    if (ftruncate(fd, sizeof *pi)) abort();
    pi = mmap(NULL, sizeof *pi, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    syscall(SYS_close, fd);
}

int64_t now_ns(void) {
    struct timespec time;
    syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * SECOND_NS + time.tv_nsec;
}

void sleep_until(int64_t ns) {
    struct timespec time = {ns / SECOND_NS, ns % SECOND_NS};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR) continue;
}

int fail(int code) {
    errno = code;
    return -1;
}

int open_in_folder(const char *name, int number) {
    char path[1024];
    snprintf(path, sizeof path, "%s/%s%d", folder, name, number);
    return syscall(SYS_openat, AT_FDCWD, path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
}

// Returns the descriptor that holds the claim, or -1 if it is taken.
int claim(const char *name, int number) {
    int fd = open_in_folder(name, number);
    if (flock(fd, LOCK_EX | LOCK_NB) == 0) return fd;
    syscall(SYS_close, fd);
    return -1;
}

bool is_claimed(const char *name, int number) {
    int fd = claim(name, number);
    if (fd >= 0) syscall(SYS_close, fd);
    return fd < 0;
}
