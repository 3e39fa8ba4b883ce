#pragma once

#include "support/firmware.h"
#include "support/virtual_bus.h"

// What a stranger's bench may hold between the host and the module.

namespace vfd::test {

/// An on-board UART, which empties its FIFO after CTS drops.
inline Adapter uart_16550() {
    return {.driver = on_board_uart, .fifo = 16, .bytes_after_cts_drops = 16};
}

inline Adapter ftdi(Duration report_period = 16ms) {
    return {.driver = usb_adapter_reporting_every(report_period),
            .frame = 1ms,
            .longest_hold = 5ms,
            .report_period = report_period,
            .fifo = 128,
            .bytes_after_cts_drops = 3};
}

/// Its driver accepts RTS/CTS and ignores it, and cannot tell when the FIFO is empty.
inline Adapter ch341() {
    Adapter adapter = ftdi();
    adapter.driver = usb_adapter;
    adapter.obeys_cts = false;
    return adapter;
}

/// The same, where sysfs has told how often it reports.
inline Adapter known_ch341() {
    Adapter adapter = ch341();
    adapter.driver = ch341_adapter(1ms);
    adapter.report_period = 1ms;
    return adapter;
}

/// It has no CTS line, and reports it as high.
inline Adapter cdc_acm() {
    Adapter adapter = ch341();
    adapter.has_cts = false;
    return adapter;
}

/// One of those, with its traits mixed further.
inline Adapter random_adapter(Random& random) {
    const std::array kinds{uart_16550(), ftdi(), ftdi(1ms), ch341(), cdc_acm()};
    Adapter adapter = kinds[random.between(0, kinds.size() - 1)];
    adapter.obeys_cts = random.percent(70);
    adapter.bytes_after_cts_drops = std::array{0, 1, 3, 16}[random.between(0, 3)];
    adapter.rate_error_per_mille = 20 * random.between(-1, 1);
    adapter.seed = random.between(0, 9999);
    return adapter;
}

}  // namespace vfd::test
