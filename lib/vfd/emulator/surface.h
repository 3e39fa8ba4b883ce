#pragma once

#include <vector>

#include "vfd/emulator/own_character.h"

namespace vfd {

/// The dots of display memory. On request it also records which of them were painted, and where
/// the module's own characters were put.
///
/// To paint a dot is to give it a value that does not depend on the one it had. So OR paints only
/// the dots that it lights, AND only those that it darkens, and inverting paints none.
class Surface {
public:
    explicit Surface(Size size) : dots_(size) {}

    const Bitmap& dots() const { return dots_; }

    void fill(Rect area, bool lit);
    void invert(Rect area) { dots_.invert(area); }
    void draw(const Bitmap& source, Point at, Mix mix, Rect clip);
    void draw(const Bitmap& source, Point at, Mix mix) { draw(source, at, mix, dots_.bounds()); }
    /// Moves what is inside `area`, and paints all of it.
    void shift(Rect area, int dx, int dy);

    void start_recording() { painted_ = Bitmap(dots_.size()); }
    bool is_recording() const { return painted_.size() == dots_.size(); }
    /// Records every dot as painted, without changing any.
    void record_all() { painted_.fill(painted_.bounds(), true); }
    /// Records a character that has just been drawn.
    void record(const OwnCharacter& character);

    /// The dots painted since forget_painted().
    const Bitmap& painted() const { return painted_; }
    void forget_painted() { painted_.fill(painted_.bounds(), false); }
    /// Those not overwritten since. Mixing may have spoiled one, which its dots then show.
    const std::vector<OwnCharacter>& characters() const { return characters_; }

private:
    void record_overwritten(Rect area);
    void forget_characters(Rect area);

    Bitmap dots_;
    Bitmap painted_;  ///< Empty unless recording.
    std::vector<OwnCharacter> characters_;
};

}  // namespace vfd
