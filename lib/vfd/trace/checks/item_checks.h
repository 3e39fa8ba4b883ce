#pragma once

#include <memory>
#include <optional>

#include "vfd/trace/checks/image_check.h"
#include "vfd/trace/checks/utf8_check.h"
#include "vfd/trace/trace_family.h"

namespace vfd {

/// The checks that need nothing but the commands, for a stream or for a macro's body.
class ItemChecks {
public:
    /// `model` must outlive it.
    explicit ItemChecks(const Model& model, std::optional<int> macro = std::nullopt)
        : model_(&model),
          is_macro_(macro.has_value()),
          images_(model),
          utf8_(model),
          family_(trace_family(model).make_checks(model, macro)) {}

    /// What `item` shows about those before it, which a listing should say first.
    void check_earlier(const Item& item, const Modes& modes, Remarks& out) {
        images_.check(item, modes, out);
        if (!is_characters(item)) {
            utf8_.end_text(out);
        }
    }

    void check(const Item& item, const Modes& modes, Remarks& out) {
        faults_ += is_flagged(item) ? 1 : 0;
        utf8_.check(item, modes, out);
        if (item.runs) {
            family_->check(item, modes, out);
            if (item.command.spec->payload == Payload::Commands && !is_macro_) {
                check_macro(item, out);
            }
        }
    }

    /// True if ASCII characters and cursor steps would mean nothing to any check.
    bool is_idle(const Modes& modes) const {
        return images_.is_idle() && utf8_.is_idle() && family_->is_idle(modes);
    }

    /// A live source has no more for now.
    void pause(Remarks& out) { utf8_.pause(out); }
    void finish(Remarks& out);

    ImageCheck& images() { return images_; }
    /// The items that were flagged, those in macros too.
    std::uint64_t faults() const { return faults_; }

private:
    void check_macro(const Item& macro, Remarks& out);

    const Model* model_;
    bool is_macro_;
    ImageCheck images_;
    Utf8Check utf8_;
    std::unique_ptr<FamilyChecks> family_;
    std::uint64_t faults_ = 0;
};

}  // namespace vfd
