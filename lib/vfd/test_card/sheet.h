#pragma once

#include <span>

#include "vfd/protocol/encode.h"
#include "vfd/raster/bitmap.h"
#include "vfd/test_card/test_card.h"

// What a family's pages are written with.

namespace vfd {

class Sheet;

struct Experiment {
    PageTopic topic;
    bool (*applies_to)(const Model&);
    /// Starts on a blank screen, and on the assumed firmware leaves it blank.
    void (*run)(Sheet&);
};

/// A family's experiments, and the plainest way that it has to draw.
struct CardFamily {
    std::span<const Experiment> experiments;
    void (*reset)(Sheet&);
    void (*clear)(Sheet&);
    /// `dots` is whole bands tall and `at` is on a band. `mix` is Replace or Xor. It leaves the
    /// module ready to overwrite with column bytes.
    void (*draw)(Sheet&, const Bitmap& dots, Point at, Mix mix);
    /// Draws column bytes wherever the module's cursor is.
    void (*draw_at_cursor)(Sheet&, const Bytes& columns);
    /// Puts nothing if the model cannot wait.
    void (*wait)(Sheet&, Duration);
};

/// Where experiments draw. Their label stands to its right, on the smallest glass too.
inline constexpr Rect work_area{0, 0, 72, 16};

/// A screen of the card, as its commands are put together.
class Sheet {
public:
    /// Both must outlive it.
    Sheet(const Model& model, const CardFamily& family)
        : model_(&model), family_(&family), encoder_(model) {}

    const Model& model() const { return *model_; }

    void put(const Command& command, int times = 1);
    void draw(const Bitmap& dots, Point at = {}) { family_->draw(*this, dots, at, Mix::Replace); }
    /// Inverts these dots, which leaves a blank if they are exactly what the module shows.
    void cancel(const Bitmap& dots, Point at = {}) { family_->draw(*this, dots, at, Mix::Xor); }

    /// Shows where the module's cursor is, by drawing cursor_mark() there.
    void mark_cursor();

    /// From here to the next graphics, vfd-send allows only the typical busy times.
    void begin_time_trial();

    Bytes take() { return encoder_.take(); }

private:
    const Model* model_;
    const CardFamily* family_;
    Encoder encoder_;
};

/// A bold cross, one band tall with its top row blank.
Bitmap cursor_mark();

/// Half of the dots lit, with no pattern that a shift or a smear could leave as it was.
Bitmap speckles(Size size);

/// Each column's bytes in turn, from the top down.
Bytes column_bytes(const Bitmap& dots);

/// A time trial ends with this many tabs, and a lost one leaves the cursor's mark out of place.
inline constexpr int tabs_in_trial = 11;
/// The step of a tab in either family's 5x7 font.
inline constexpr int small_cell_width = 6;

inline bool on_every_model(const Model& /*model*/) {
    return true;
}

template <Feature feature>
bool on_models_with(const Model& model) {
    return model.has(feature);
}

}  // namespace vfd
