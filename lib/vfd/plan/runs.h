#pragma once

namespace vfd {

/// Joins dirty columns, given from left to right, into runs. A run goes on across a gap of clean
/// columns if sending those again costs no more than starting a new command. `visit(left, right)`
/// is called for each run, with `right` one past its last column.
template <class Visit>
class RunJoiner {
public:
    RunJoiner(int widest_gap, Visit visit) : widest_gap_(widest_gap), visit_(visit) {}

    void add(int x) {
        if (x - right_ > widest_gap_) {
            finish();
        }
        if (!is_open_) {
            left_ = x;
            is_open_ = true;
        }
        right_ = x + 1;
    }

    /// Ends the last run.
    void finish() {
        if (is_open_) {
            visit_(left_, right_);
            is_open_ = false;
        }
    }

private:
    int widest_gap_;
    Visit visit_;
    bool is_open_ = false;
    int left_ = 0;
    int right_ = 0;
};

}  // namespace vfd
