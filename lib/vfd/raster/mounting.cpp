#include "vfd/raster/mounting.h"

namespace vfd {

Bitmap Mounting::turn(Bitmap picture) const {
    if (!is_upside_down) {
        return picture;
    }
    Bitmap turned(picture.size());
    for (int y = 0; y < picture.height(); ++y) {
        int x = picture.width();
        for (const auto dot : picture.row(y)) {
            turned.set(--x, picture.height() - 1 - y, dot != 0);
        }
    }
    return turned;
}

Rect Mounting::turn(Rect box, Size screen) const {
    if (!is_upside_down || box.empty()) {
        return box;
    }
    return Rect::at({screen.width - box.right(), screen.height - box.bottom()}, box.size());
}

}  // namespace vfd
