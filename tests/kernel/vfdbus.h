// What vfdbus.c and the program that holds /dev/vfdbus say to each other. The program reads a
// VfdbusRequest, and answers by writing it back with `result` and `data` filled in. Only the first
// `length` bytes of `data` travel. The ioctl VFDBUS_FALLING_EDGE raises the interrupt of the line
// whose offset is its argument.
#pragma once

#include <linux/ioctl.h>
#include <linux/types.h>

#define VFDBUS_FALLING_EDGE _IO('v', 0)

enum { VfdbusLines = 32, VfdbusMostBytes = 8192 };

enum VfdbusOperation {
    VfdbusSpiSelect,    ///< `value` is the level of the select line.
    VfdbusSpiTransfer,  ///< `target` is the clock rate, `value` the mode. The answer is MISO.
    VfdbusI2cWrite,     ///< `target` is the address.
    VfdbusI2cRead,      ///< Likewise.
    VfdbusGpioGet,      ///< `target` has the line's bit set. The result is its level.
    VfdbusGpioDrive,    ///< `target` has a bit for each line, and `value` their levels.
    VfdbusGpioRelease,  ///< `target` has a bit for each line that is no longer driven.
};

struct VfdbusRequest {
    __u32 operation;
    __u32 target;
    __u32 value;
    __u32 length;
    __s32 result;  ///< Below zero, an errno.
    __u8 data[VfdbusMostBytes];
};
