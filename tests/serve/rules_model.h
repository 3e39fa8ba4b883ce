#pragma once

#include <map>
#include <set>
#include <string>

#include "vfd/raster/bitmap.h"
#include "vfd/serve/layer.h"

namespace vfd::test {

/// The rules of sharing as vfd-send(1) gives them, for writers that each paint a box. It shares no
/// code with the server, and never drops or merges a layer.
class RulesModel {
public:
    struct Screen {
        LayerOptions options;
        Rect box;
        Bitmap dots;
        Duration drawn_at{};
    };

    explicit RulesModel(Size size) : size_(size) {}

    void draw(int writer, const Screen& screen, Duration now);
    /// False if there is no such layer or page.
    bool remove(const std::string& name);
    bool show(const std::string& page, Duration now);
    void end_notices(Duration now);

    bool has_layer(int writer) const { return layers_.contains(writer); }
    bool has_notice_ending_between(Duration from, Duration to) const;
    Bitmap screen() const;

private:
    struct Entry {
        Screen screen;
        Duration height{};
        Duration ends_at = Duration::max();
    };

    std::multimap<std::pair<bool, Duration>, const Screen*> shown_from_bottom() const;
    std::set<std::string> pages() const;
    void leave_vanished_page();

    Size size_;
    std::map<int, Entry> layers_;
    std::string page_;
};

}  // namespace vfd::test
