// SPDX-License-Identifier: MIT
// A model of a Raspberry Pi's kernel and LED hardware, written from their source, for LD_PRELOAD.
// Every library above it is the real one. No real GPIO, SPI or memory device is ever opened.
//
// The state is one mapped file in $SIM_PI_FOLDER, so forked children and later processes share it.
// A claim is a locked file: like a real one, it ends when its last descriptor closes.
#pragma once
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

enum { PINS = 28, MACHINES = 4, PROGRAMS = 8, GPU_BLOCKS = 64, GPU_BLOCK_BITS = 17 };
enum { MOST_BYTES = 65536, BYTE_NS = 10000 };

// What drives a pin. On a Pi 0-4, the numbers are those of its function select registers.
enum Mode { INPUT = 0, OUTPUT = 1, ALT5 = 2, ALT0 = 4, PIO = 8 };

// What a file descriptor is.
enum Kind { ORDINARY, CHIP, LINE, PIO_DEVICE, SPI_DEVICE };

typedef struct {
    int64_t start_ns;
    int size;
    uint8_t data[MOST_BYTES];
} Frame;

typedef struct {
    int owner, dma_owner;  // clients of /dev/pio0, or 0
    int pin;
    bool enabled;
    int64_t end_ns;  // when the last bit that it was given will have left
} Machine;

typedef struct {
    // A Pi 0-4. `gpio` is first, since /dev/gpiomem is the start of this file.
    uint32_t gpio[64], dma[64], pwm[64], pcm[64], clocks[2][8];
    bool dma_running;
    int64_t dma_end_ns;
    bool block_used[GPU_BLOCKS];
    int blocks_taken;
    _Alignas(64) uint8_t blocks[GPU_BLOCKS][1 << GPU_BLOCK_BITS];

    // A Pi 5.
    enum Mode rp1_modes[PINS];
    Machine machines[MACHINES];
    int program_owners[PROGRAMS];
    int clients;
    int64_t shortest_reset_ns;

    bool requested[PINS];  // a line was claimed, and its release has not been dealt with
    bool high[PINS];       // the level that the pin has while it is a plain output
    Frame on_wire[PINS];
} Pi;

// state.c
extern Pi *pi;
extern bool is_pi5, pio_write_waits;
int64_t now_ns(void);
void sleep_until(int64_t ns);
int fail(int code);
int open_in_folder(const char *name, int number);
int claim(const char *name, int number);
bool is_claimed(const char *name, int number);

// pins.c
enum Mode mode_of(int pin);
void set_mode(int pin, enum Mode mode);
bool is_high(int pin);
void start_frame(int pin, const uint8_t *data, int size);
void end_frame(int pin);

// gpiochip.c
int chip_ioctl(uint32_t request, void *argument);
int line_ioctl(int pin, uint32_t request, void *argument);
void release_closed_lines(void);

// pio.c
int pio_ioctl(int client, uint32_t request, void *argument);
void forget_closed_clients(void);

// ws281x.c
int spi_ioctl(uint32_t request, void *argument);
void advance_dma(void);

// libc.c
void note_descriptor(int fd, enum Kind kind, int number);
void notice_closed(void);
