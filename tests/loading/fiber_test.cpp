#include "fiber.hpp"

#include <boost/test/unit_test.hpp>

#include <stdexcept>

BOOST_AUTO_TEST_SUITE(fibers)

using eagleopt::engine::Fiber;

std::string exception_in_hand() {
    if (!std::current_exception()) return "none";
    try {
        throw;
    } catch (const std::exception& error) {
        return error.what();
    }
}

// Runs `pause` inside a handler, and tells which exception is being handled after that.
std::string handle(const char* name, const std::function<void()>& pause) {
    try {
        throw std::runtime_error(name);
    } catch (const std::exception&) {
        pause();
        return exception_in_hand();
    }
}

BOOST_AUTO_TEST_CASE(fibers_that_are_suspended_in_handlers_keep_their_own_exceptions) {
    std::string seen;
    Fiber first([&] { seen += handle("first ", [&] { first.suspend(); }); });
    Fiber second([&] { seen += handle("second", [&] { second.suspend(); }); });
    first.resume();
    second.resume();
    BOOST_TEST(exception_in_hand() == "none");
    first.resume();
    second.resume();
    BOOST_TEST(seen == "first second");
}

BOOST_AUTO_TEST_CASE(a_fiber_and_the_one_that_resumes_it_keep_their_own_exceptions) {
    std::vector<std::string> seen;
    Fiber inner([&] {
        seen.push_back(exception_in_hand());
        seen.push_back(handle("inner", [&] { inner.suspend(); }));
    });
    Fiber outer([&] {
        seen.push_back(handle("outer", [&] {
            inner.resume();
            outer.suspend();
        }));
    });
    seen.push_back(handle("host", [&] { outer.resume(); }));
    outer.resume();
    inner.resume();
    BOOST_TEST(seen == std::vector<std::string>({"none", "host", "outer", "inner"}), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_fiber_that_is_suspended_while_it_unwinds_does_not_make_the_host_seem_to) {
    struct Pause {
        Fiber& fiber;
        int& uncaught;
        ~Pause() {
            fiber.suspend();
            uncaught = std::uncaught_exceptions();
        }
    };
    int uncaught = 0;
    std::string caught;
    Fiber fiber([&] {
        try {
            const Pause pause{fiber, uncaught};
            throw std::runtime_error("own");
        } catch (const std::exception& error) {
            caught = error.what();
        }
    });
    fiber.resume();
    BOOST_TEST(std::uncaught_exceptions() == 0);
    fiber.resume();
    BOOST_TEST(uncaught == 1);
    BOOST_TEST(caught == "own");
}

BOOST_AUTO_TEST_SUITE_END()
