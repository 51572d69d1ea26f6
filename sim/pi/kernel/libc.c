// SPDX-License-Identifier: MIT
// Takes the place of the C library's calls, and sends those for a Pi's devices to the model.
#include "kernel.h"

#include <dlfcn.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

enum { DESCRIPTORS = 4096, CHIP_MAJOR = 4000 };
#define CHIP_IN_SYSFS "/sys/dev/char/4000:0"

typedef struct {
    enum Kind kind;
    int number;  // a line's pin, or a client of PIO
} Descriptor;
static Descriptor descriptors[DESCRIPTORS];

void note_descriptor(int fd, enum Kind kind, int number) {
    if (fd >= 0 && fd < DESCRIPTORS) descriptors[fd] = (Descriptor){kind, number};
}

static Descriptor descriptor(int fd) {
    return fd >= 0 && fd < DESCRIPTORS ? descriptors[fd] : (Descriptor){ORDINARY, 0};
}

static bool starts_with(const char *text, const char *start) {
    return !strncmp(text, start, strlen(start));
}

static enum Kind kind_of(const char *path) {
    if (!strcmp(path, "/dev/gpiochip0")) return CHIP;
    if (!strcmp(path, "/dev/pio0") && !getenv("SIM_PI_NO_PIO")) return PIO_DEVICE;
    if (!strcmp(path, "/dev/spidev0.0")) return SPI_DEVICE;
    return ORDINARY;
}

// Opening and closing

static int open_device(enum Kind kind, int flags) {
    int client = kind == PIO_DEVICE ? __sync_add_and_fetch(&pi->clients, 1) : 0;
    int fd = client ? claim("client", client) : open_in_folder("device", 0);
    if (!(flags & O_CLOEXEC)) fcntl(fd, F_SETFD, 0);
    note_descriptor(fd, kind, client);
    return fd;
}

EXPORTED int open(const char *path, int flags, ...) {
    static const char *hidden[] = {"/dev/gpio", "/dev/mem", "/dev/vcio", "/dev/pio", "/dev/spidev"};
    if (kind_of(path)) return open_device(kind_of(path), flags);
    if (!strcmp(path, "/dev/gpiomem")) return open_in_folder("state", 0);  // for RPi.GPIO
    for (size_t at = 0; at < sizeof hidden / sizeof *hidden; at++) {
        if (starts_with(path, hidden[at])) return fail(ENOENT);
    }
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}
EXPORTED int open64(const char *path, int flags, ...) __attribute__((alias("open")));

// A process that calls _exit(), or is killed, closes its descriptors without running any code here.
// So the model also looks for closed ones before it changes or uses a pin.
void notice_closed(void) {
    release_closed_lines();
    forget_closed_clients();
}

EXPORTED int close(int fd) {
    Descriptor closed = descriptor(fd);
    note_descriptor(fd, ORDINARY, 0);
    int result = syscall(SYS_close, fd);
    if (closed.kind) notice_closed();
    return result;
}

__attribute__((destructor)) static void close_all(void) {
    for (int fd = 0; fd < DESCRIPTORS; fd++) {
        if (descriptors[fd].kind) close(fd);
    }
}

EXPORTED int ioctl(int fd, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    if (descriptor(fd).kind) notice_closed();
    switch (descriptor(fd).kind) {
    case CHIP: return chip_ioctl(request, argument);
    case LINE: return line_ioctl(descriptor(fd).number, request, argument);
    case PIO_DEVICE: return pio_ioctl(descriptor(fd).number, request, argument);
    case SPI_DEVICE: return spi_ioctl(request, argument);
    default: return syscall(SYS_ioctl, fd, request, argument);
    }
}

// What the libraries look at before they open a device

static int status(const char *path, void *result, int flags) {
    if (kind_of(path) != CHIP) return syscall(SYS_newfstatat, AT_FDCWD, path, result, flags);
    *(struct stat *)result = (struct stat){.st_mode = S_IFCHR, .st_rdev = makedev(CHIP_MAJOR, 0)};
    return 0;
}

static int link_status(const char *path, void *result) {
    return status(path, result, AT_SYMLINK_NOFOLLOW);
}

// A wheel calls whichever of these its C library had when it was built.
EXPORTED int stat(const char *path, struct stat *to) { return status(path, to, 0); }
EXPORTED int stat64(const char *path, struct stat64 *to) { return status(path, to, 0); }
EXPORTED int __xstat(int version, const char *path, void *to) { return status(path, to, 0); }
EXPORTED int __xstat64(int version, const char *path, void *to) { return status(path, to, 0); }
EXPORTED int lstat(const char *path, struct stat *to) { return link_status(path, to); }
EXPORTED int lstat64(const char *path, struct stat64 *to) { return link_status(path, to); }
EXPORTED int __lxstat(int version, const char *path, void *to) { return link_status(path, to); }
EXPORTED int __lxstat64(int version, const char *path, void *to) { return link_status(path, to); }

EXPORTED int access(const char *path, int mode) {
    return kind_of(path) ? 0 : syscall(SYS_faccessat, AT_FDCWD, path, mode);
}

// gpiod checks which bus its device is on.
EXPORTED char *realpath(const char *path, char *result) {
    static const char bus[] = "/sys/bus/gpio";
    if (starts_with(path, CHIP_IN_SYSFS)) return result ? strcpy(result, bus) : strdup(bus);
    char *(*real)(const char *, char *) = dlsym(RTLD_NEXT, "realpath");
    return real(path, result);
}

// RPi.GPIO checks that it is on a Pi.
EXPORTED FILE *fopen(const char *path, const char *mode) {
    static uint8_t revision[] = {0x00, 0xc0, 0x31, 0x11};
    if (!strcmp(path, "/proc/device-tree/system/linux,revision")) {
        return fmemopen(revision, sizeof revision, "r");
    }
    FILE *(*real)(const char *, const char *) = dlsym(RTLD_NEXT, "fopen");
    return real(path, mode);
}
EXPORTED FILE *fopen64(const char *path, const char *mode) __attribute__((alias("fopen")));

// Time. rpi_ws281x sleeps while it waits for a register, and reads the raw clock as a frame starts.

EXPORTED int usleep(useconds_t us) {
    if (!is_pi5) advance_dma();
    sleep_until(now_ns() + (int64_t)us * 1000);
    if (!is_pi5) advance_dma();
    return 0;
}

EXPORTED int clock_gettime(clockid_t clock, struct timespec *result) {
    if (clock == CLOCK_MONOTONIC_RAW && pi && !is_pi5) advance_dma();
    return syscall(SYS_clock_gettime, clock, result);
}
