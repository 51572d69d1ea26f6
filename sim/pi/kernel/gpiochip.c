// SPDX-License-Identifier: MIT
// /dev/gpiochip0 and its lines, as gpiod and lgpio use them.
#include "kernel.h"

#include <linux/gpio.h>

static void configure(int pin, const struct gpio_v2_line_config *config) {
    uint64_t flags = config->flags;
    bool high = false;
    for (unsigned at = 0; at < config->num_attrs; at++) {
        const struct gpio_v2_line_attribute *attribute = &config->attrs[at].attr;
        if (attribute->id == GPIO_V2_LINE_ATTR_ID_FLAGS) flags = attribute->flags;
        if (attribute->id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES) high = attribute->values & 1;
    }
    if (flags & GPIO_V2_LINE_FLAG_OUTPUT) {
        pi->high[pin] = high;
        set_mode(pin, OUTPUT);
    }
    if (flags & GPIO_V2_LINE_FLAG_INPUT) set_mode(pin, INPUT);
}

static int describe_chip(struct gpiochip_info *info) {
    strcpy(info->name, "gpiochip0");
    strcpy(info->label, is_pi5 ? "pinctrl-rp1" : "pinctrl-bcm2711");
    info->lines = PINS;
    return 0;
}

static int describe_line(struct gpio_v2_line_info *info) {
    bool is_output = mode_of(info->offset) == OUTPUT;
    info->flags = is_output ? GPIO_V2_LINE_FLAG_OUTPUT : GPIO_V2_LINE_FLAG_INPUT;
    if (is_claimed("line", info->offset)) info->flags |= GPIO_V2_LINE_FLAG_USED;
    return 0;
}

static int request_line(struct gpio_v2_line_request *line) {
    int pin = line->offsets[0];
    line->fd = claim("line", pin);
    if (line->fd < 0) return fail(EBUSY);
    note_descriptor(line->fd, LINE, pin);
    pi->requested[pin] = true;
    configure(pin, &line->config);
    return 0;
}

int chip_ioctl(uint32_t request, void *argument) {
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL: return describe_chip(argument);
    case GPIO_V2_GET_LINEINFO_IOCTL: return describe_line(argument);
    case GPIO_V2_GET_LINE_IOCTL: return request_line(argument);
    default: return fail(EINVAL);
    }
}

int line_ioctl(int pin, uint32_t request, void *argument) {
    struct gpio_v2_line_values *values = argument;
    switch (request) {
    case GPIO_V2_LINE_SET_CONFIG_IOCTL: configure(pin, argument); break;
    case GPIO_V2_LINE_SET_VALUES_IOCTL: pi->high[pin] = values->bits & 1; break;
    case GPIO_V2_LINE_GET_VALUES_IOCTL: values->bits = is_high(pin); break;
    }
    return 0;
}

// Raspberry Pi's kernel leaves a plain output as it is. Any other pin becomes an input, and floats.
void release_closed_lines(void) {
    for (int pin = 0; pin < PINS; pin++) {
        if (!pi->requested[pin] || is_claimed("line", pin)) continue;
        pi->requested[pin] = false;
        if (mode_of(pin) != OUTPUT) set_mode(pin, INPUT);
    }
}

// For probe.py

EXPORTED int sim_pi_is_held(int pin) { return is_claimed("line", pin); }
