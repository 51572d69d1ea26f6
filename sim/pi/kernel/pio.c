// SPDX-License-Identifier: MIT
// A Pi 5's /dev/pio0. Each open() is a client, until every copy of its descriptor is closed.
//
// There are two drivers. In the older, a write returns when its DMA has ended. In the newer, it
// returns when the DMA is queued, and a state machine's DMA is refused to a second client.
#include "kernel.h"

#include <linux/ioctl.h>

enum { FIFO_NS = 17 * 4 * BYTE_NS };  // the words that are still to leave when a DMA ends
enum { LATCH_NS = 80000 };            // the shortest reset of any part

// The numbers of the ioctls, and two of their arguments.
enum { CONFIG_XFER = 0, XFER_DATA = 1, ADD_PROGRAM = 11, SM_CLAIM = 20, SM_UNCLAIM = 21 };
enum { SM_INIT = 30, SET_FUNCTION = 51 };
typedef struct {
    uint16_t machine, direction, size;
    uint8_t *data;
} Transfer;
typedef struct {
    uint16_t machine, initial_pc;
    uint32_t clkdiv, execctrl, shiftctrl, pinctrl;
} Init;

static void stop(Machine *machine) {
    if (machine->enabled) end_frame(machine->pin);
    machine->end_ns = 0;
}

static bool has_closed(int client) { return client && !is_claimed("client", client); }

void forget_closed_clients(void) {
    for (Machine *machine = pi->machines; machine < pi->machines + MACHINES; machine++) {
        if (has_closed(machine->dma_owner)) {
            stop(machine);
            machine->dma_owner = 0;
        }
        if (has_closed(machine->owner)) {
            stop(machine);
            machine->owner = machine->enabled = 0;
        }
    }
    for (int at = 0; at < PROGRAMS; at++) {
        if (has_closed(pi->program_owners[at])) pi->program_owners[at] = 0;
    }
}

static int claim_machine(int client) {
    for (int at = 0; at < MACHINES; at++) {
        if (pi->machines[at].owner) continue;
        pi->machines[at].owner = client;
        return at;
    }
    return fail(EBUSY);
}

static int unclaim_machines(uint16_t mask) {
    for (int at = 0; at < MACHINES; at++) {
        if (mask >> at & 1) pi->machines[at].owner = 0;
    }
    return 0;
}

// Returns the program's address. The writer's has four instructions.
static int add_program(int client) {
    for (int at = PROGRAMS - 1; at >= 0; at--) {
        if (pi->program_owners[at]) continue;
        pi->program_owners[at] = client;
        return 4 * at;
    }
    return fail(EBUSY);
}

static int init_machine(const Init *init) {
    Machine *machine = &pi->machines[init->machine];
    stop(machine);
    machine->pin = init->pinctrl >> 10 & 31;  // the base of the side-set pins
    machine->enabled = true;
    return 0;
}

static int claim_dma(int client, Machine *machine) {
    if (!pio_write_waits && machine->dma_owner && machine->dma_owner != client) return fail(EBUSY);
    stop(machine);
    machine->dma_owner = client;
    return 0;
}

static int transfer(int client, const Transfer *job) {
    static uint8_t wire[MOST_BYTES];
    Machine *machine = &pi->machines[job->machine];
    if (machine->dma_owner != client) return fail(EINVAL);
    for (int at = 0; at < job->size; at++) wire[at] = job->data[at ^ 3];  // a word's top is first
    if (now_ns() < machine->end_ns - FIFO_NS) sleep_until(machine->end_ns - FIFO_NS);  // one buffer

    int64_t low_ns = now_ns() - machine->end_ns, length_ns = (int64_t)job->size * BYTE_NS;
    if (!pi->shortest_reset_ns || low_ns < pi->shortest_reset_ns) pi->shortest_reset_ns = low_ns;
    if (low_ns < LATCH_NS) {  // it joins the last frame, and passes the end of the strip
        machine->end_ns += length_ns;
    } else {
        bool is_wired = machine->enabled && mode_of(machine->pin) == PIO;
        if (is_wired) start_frame(machine->pin, wire, job->size);
        machine->end_ns = now_ns() + length_ns;
    }
    if (pio_write_waits) sleep_until(machine->end_ns - FIFO_NS);
    return 0;
}

int pio_ioctl(int client, uint32_t request, void *argument) {
    const uint16_t *first = argument;  // a machine, a mask of them, or a pin
    switch (_IOC_NR(request)) {
    case SM_CLAIM: return claim_machine(client);
    case SM_UNCLAIM: return unclaim_machines(*first);
    case ADD_PROGRAM: return add_program(client);
    case SM_INIT: return init_machine(argument);
    case CONFIG_XFER: return claim_dma(client, &pi->machines[*first]);
    case XFER_DATA: return transfer(client, argument);
    case SET_FUNCTION: set_mode(*first, PIO); return 0;
    default: return 0;
    }
}

// For probe.py

EXPORTED int64_t sim_pi_shortest_reset_ns(void) { return pi->shortest_reset_ns; }
