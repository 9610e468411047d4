import subprocess

import pytest
from helpers import python_command


@pytest.mark.parametrize(
    "statement",
    [
        "optimizer = eagleopt.Optimizer(BOX); optimizer.ask(); busy.set()",
        "eagleopt.minimize(f, BOX, evaluations=1e12)",
        "eagleopt.minimize(lambda x: time.sleep(0.001) or f(x), BOX, evaluations=1e12)",
        "eagleopt.minimize(sum, BOX, evaluations=1e12, workers=2, callback=lambda x: busy.set())",
        "eagleopt.minimize('sphere', evaluations=1e12, callback=lambda x: busy.set())",
        "eagleopt.minimize('sphere', evaluations=1e12, pipeline=Endless)",
        "eagleopt.compare(eagleopt.Problem(f, BOX, version='1'), 'uniform', evaluations=1e12, out='study')",
    ],
)
def test_a_program_exits_cleanly_while_a_daemon_thread_is_at_work(statement):
    script = f"""
        import sys, threading, time
        BOX, busy = [(-5, 5)] * 2, threading.Event()
        def f(x):
            busy.set()
            return x @ x
        class Endless:
            def __init__(self, search): pass
            def step(self, search): f(search.evaluate(search.random.uniform(*search.region)).x)
        def work():
            while True:
                {statement}
        # It keeps the interpreter in its last phase for long enough that the thread asks for the GIL.
        class Lingering:
            def __del__(self, sleep=time.sleep): sleep(0.2)
        sys.modules["lingering"] = Lingering()
        threading.Thread(target=work, daemon=True).start()
        busy.wait()
    """
    finished = subprocess.run(python_command(script), capture_output=True, text=True, timeout=120)
    assert (finished.returncode, finished.stderr) == (0, "")
