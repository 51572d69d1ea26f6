// SPDX-License-Identifier: MIT
// What rpi_ws281x drives on a Pi 0-4: the GPU's memory, the registers, DMA, and SPI on pin 10.
// The exported functions take the place of that library's own, which would reach real hardware.
#include "kernel.h"

#include <linux/spi/spidev.h>

static const uint32_t PERIPHERALS = 0xfe000000, VIDEOCORE = 0xc0000000;

EXPORTED void *rpi_hw_detect(void) {
    static struct {
        uint32_t type, revision, peripherals, videocore;
        char *name;
    } pi4 = {3, 0xc03111, PERIPHERALS, VIDEOCORE, "Pi 4"};
    return &pi4;
}

// The GPU's memory

EXPORTED int mbox_open(void) { return open_in_folder("mailbox", 0); }
EXPORTED void mbox_close(int fd) { close(fd); }
EXPORTED unsigned mem_lock(int fd, unsigned block) { return VIDEOCORE | block << GPU_BLOCK_BITS; }
EXPORTED unsigned mem_unlock(int fd, unsigned block) { return 0; }

EXPORTED unsigned mem_alloc(int fd, unsigned size, unsigned align, unsigned flags) {
    for (int block = 1; block < GPU_BLOCKS && size <= sizeof pi->blocks[0]; block++) {
        if (pi->block_used[block]) continue;
        pi->block_used[block] = true;
        pi->blocks_taken++;
        return block;
    }
    return 0;
}

EXPORTED unsigned mem_free(int fd, unsigned block) {
    if (block >= GPU_BLOCKS || !pi->block_used[block]) abort();
    pi->block_used[block] = false;
    return 0;
}

// The registers

EXPORTED void *unmapmem(void *address, unsigned size) { return NULL; }

EXPORTED void *mapmem(unsigned base, unsigned size, const char *device) {
    notice_closed();  // the library is about to put its pin on a channel
    if (base < PERIPHERALS) return pi->blocks[base >> GPU_BLOCK_BITS];
    switch (base - PERIPHERALS) {
    case 0x200000: return pi->gpio;
    case 0x20c000: return pi->pwm;
    case 0x203000: return pi->pcm;
    case 0x1010a0: return pi->clocks[0];  // PWM's
    case 0x101098: return pi->clocks[1];  // PCM's
    default: return pi->dma;
    }
}

// The wire

// DMA sends 32-bit words, of which every `stride`th is one channel's. SPI, with 0, sends bytes.
static int level_at(const void *raw, int stride, int at) {
    if (!stride) return ((const uint8_t *)raw)[at / 8] >> (7 - at % 8) & 1;
    return ((const uint32_t *)raw)[at / 32 * stride] >> (31 - at % 32) & 1;
}

// The library sends a bit as three levels: 1, the bit, 0. Returns the number of bytes in `out`.
static int decode(const void *raw, int size, int stride, uint8_t *out) {
    int most = size * 8 / (stride ? stride : 1) / 3, bits = 0;
    for (; bits < most && level_at(raw, stride, 3 * bits); bits++) {
        out[bits / 8] = out[bits / 8] << 1 | level_at(raw, stride, 3 * bits + 1);
    }
    return bits / 8;
}

int spi_ioctl(uint32_t request, void *argument) {
    static uint8_t wire[MOST_BYTES];
    if (request != SPI_IOC_MESSAGE(1)) return 0;
    const struct spi_ioc_transfer *job = argument;
    int size = decode((void *)job->tx_buf, job->len, 0, wire);
    if (mode_of(10) == ALT0) start_frame(10, wire, size);
    sleep_until(now_ns() + (int64_t)size * BYTE_NS);
    return job->len;
}

// Sends a DMA's data to every pin that is on its channel. Returns the longest frame's size.
static int start_dma(const uint32_t *control, bool by_pcm) {
    enum { LENGTH = 3, DATA = 8 };  // words of the control block
    static const struct {
        int pin, mode, channel;
        bool by_pcm;
    } wires[] = {
        {18, ALT5, 0, false}, {12, ALT0, 0, false}, {19, ALT5, 1, false},
        {13, ALT0, 1, false}, {21, ALT0, 0, true},
    };
    static uint8_t wire[MOST_BYTES];
    int longest = 0;
    notice_closed();
    for (size_t at = 0; at < sizeof wires / sizeof *wires; at++) {
        if (wires[at].by_pcm != by_pcm) continue;
        int pin = wires[at].pin, stride = by_pcm ? 1 : 2;
        int size = decode(control + DATA + wires[at].channel, control[LENGTH], stride, wire);
        if (size > longest) longest = size;
        if (size && mode_of(pin) == wires[at].mode) start_frame(pin, wire, size);
    }
    return longest;
}

// Does what the hardware would have done since the library last wrote to its registers.
void advance_dma(void) {
    enum { CLOCK_ON = 1 << 4, CLOCK_BUSY = 1 << 7, PCM_EMPTY = 1 << 21 };
    enum { DMA_ACTIVE = 1, TO_PCM = 2 };
    for (int at = 0; at < 2; at++) {
        uint32_t *clock = pi->clocks[at];
        *clock = *clock & CLOCK_ON ? *clock | CLOCK_BUSY : *clock & ~CLOCK_BUSY;
    }
    pi->pcm[0] |= PCM_EMPTY;
    if (!(pi->dma[0] & DMA_ACTIVE)) {
        pi->dma_running = false;
        return;
    }
    const uint32_t *control = (uint32_t *)pi->blocks[(pi->dma[1] & ~VIDEOCORE) >> GPU_BLOCK_BITS];
    bool by_pcm = (control[0] >> 16 & 31) == TO_PCM;
    if (!(pi->clocks[by_pcm][0] & CLOCK_ON)) return;  // with no clock, the DMA never ends
    if (!pi->dma_running) {
        int64_t length_ns = (int64_t)start_dma(control, by_pcm) * BYTE_NS;
        pi->dma_end_ns = now_ns() + length_ns;
        pi->dma_running = true;
    } else if (now_ns() > pi->dma_end_ns) {
        pi->dma[0] &= ~DMA_ACTIVE;
        pi->dma_running = false;
    }
}

// For probe.py

EXPORTED int sim_pi_blocks_taken(void) { return pi->blocks_taken; }

EXPORTED int sim_pi_blocks_held(void) {
    int held = 0;
    for (int block = 0; block < GPU_BLOCKS; block++) held += pi->block_used[block];
    return held;
}
