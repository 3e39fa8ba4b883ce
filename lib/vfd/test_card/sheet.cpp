#include "vfd/test_card/sheet.h"

#include <random>

#include "vfd/protocol/decoder.h"

namespace vfd {

void Sheet::put(const Command& command, int times) {
    for (int count = 0; count < times; ++count) {
        encoder_.put(command);
    }
}

void Sheet::mark_cursor() {
    family_->draw_at_cursor(*this, column_bytes(cursor_mark()));
}

void Sheet::begin_time_trial() {
    Decoder(*model_).feed(command_set(*model_).time_trial_mark,
                          [this](const Item& item) { put(item.command); });
}

Bitmap cursor_mark() {
    return unpack(Bytes{0x63, 0x77, 0x1C, 0x1C, 0x77, 0x63}, {});
}

Bitmap speckles(Size size) {
    // NOLINTNEXTLINE(cert-msc32-c,cert-msc51-cpp): every card must be the same.
    std::mt19937 coin;
    Bitmap dots(size);
    for (int x = 0; x < size.width; ++x) {
        for (int y = 0; y < size.height; ++y) {
            dots.set(x, y, coin() % 2 != 0);
        }
    }
    return dots;
}

Bytes column_bytes(const Bitmap& dots) {
    Bitmap transposed({dots.height(), dots.width()});
    for (int y = 0; y < dots.height(); ++y) {
        for (int x = 0; x < dots.width(); ++x) {
            transposed.set(y, x, dots.get(x, y));
        }
    }
    return pack_rows(transposed);
}

}  // namespace vfd
