#include "vfd/trace/checks/item_checks.h"

namespace vfd {

void ItemChecks::finish(Remarks& out) {
    utf8_.end_text(out);
    family_->finish(out);
}

void ItemChecks::check_macro(const Item& macro, Remarks& out) {
    ItemChecks body(*model_, macro.command.args[0]);
    Remarks found;
    Decoder decoder = trace_family(*model_).macro_decoder(*model_);
    decoder.feed_all(macro.command.data, [&](const Item& item) {
        body.check_earlier(item, decoder.modes(), found);
        body.check(item, decoder.modes(), found);
    });
    body.finish(found);
    faults_ += body.faults();
    for (Remark& remark : found) {
        remark.offset += payload_offset(macro);
        out.push_back(std::move(remark));
    }
}

}  // namespace vfd
