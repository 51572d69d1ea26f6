// SPDX-License-Identifier: MIT
// What drives each pin, and the frames that reach the LEDs on it.
#include "kernel.h"

#include <sys/uio.h>

// A function select register of a Pi 0-4 has three bits for each of ten pins.
static int shift_of(int pin) { return pin % 10 * 3; }

enum Mode mode_of(int pin) {
    return is_pi5 ? pi->rp1_modes[pin] : pi->gpio[pin / 10] >> shift_of(pin) & 7;
}

void set_mode(int pin, enum Mode mode) {
    if (mode_of(pin) != mode) end_frame(pin);
    if (is_pi5) {
        pi->rp1_modes[pin] = mode;
    } else {
        uint32_t *select = &pi->gpio[pin / 10];
        *select = (*select & ~(7 << shift_of(pin))) | mode << shift_of(pin);
    }
}

// RPi.GPIO sets and clears a level in two registers. The model cannot see which it wrote last, so
// a pin counts as high if it is the last one that was set.
bool is_high(int pin) {
    enum { SET_REGISTER = 7 };
    return mode_of(pin) == OUTPUT && (pi->high[pin] || pi->gpio[SET_REGISTER] >> pin & 1);
}

void start_frame(int pin, const uint8_t *data, int size) {
    end_frame(pin);
    Frame *frame = &pi->on_wire[pin];
    frame->start_ns = now_ns();
    frame->size = size;
    memcpy(frame->data, data, size);
}

// The LEDs get only what has left so far. That goes in the pin's log, after its length.
void end_frame(int pin) {
    Frame *frame = &pi->on_wire[pin];
    if (!frame->size) return;
    int64_t had_time_for = (now_ns() - frame->start_ns) / BYTE_NS;
    uint32_t sent = had_time_for < frame->size ? had_time_for : frame->size;
    frame->size = 0;
    int log = open_in_folder("frames", pin);
    struct iovec entry[] = {{&sent, sizeof sent}, {frame->data, sent}};
    if (writev(log, entry, 2) < 0) abort();
    syscall(SYS_close, log);
}

// For probe.py

EXPORTED int sim_pi_mode(int pin) {
    notice_closed();
    return mode_of(pin);
}

EXPORTED int sim_pi_is_high(int pin) { return is_high(pin); }

EXPORTED void sim_pi_finish_frame(int pin) {
    sleep_until(pi->on_wire[pin].start_ns + (int64_t)pi->on_wire[pin].size * BYTE_NS);
    end_frame(pin);
}
