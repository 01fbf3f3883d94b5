#pragma once

namespace yangsmith {

/// One of two threads that take stretches of a long job in turn.
class Runner {
public:
    virtual ~Runner() = default;

    /// Takes the next stretch, while the other does not. False if there is none.
    virtual bool claim() = 0;
    /// Works on it, while the other may do anything. Throws ScoutGivesUp.
    virtual void prepare() = 0;
    /// Hands over the result, after those of all earlier stretches.
    virtual void deliver() = 0;
    /// After a delivery, for work that the other need not wait for.
    virtual void tidy_up() {}
};

/// Goes on until there is no stretch left, or one is given up. Exactly those before that one are delivered.
void run_relay(Runner& first, Runner& second);

} // namespace yangsmith
