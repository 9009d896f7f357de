"""Run with `python3 -m unittest test_venue`. It needs `parkett` on the PATH, and no library."""
import json
import subprocess
import tempfile
import unittest
import urllib.error
import urllib.request


class MyProgram(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        flags = ["--data", folder.name, "--port", "0", "--clock", "2026-01-05T08:55", "--seed", "7"]
        process = subprocess.Popen(["parkett", "up", "--virtual", "--json", *flags], stdout=subprocess.PIPE)
        cls.addClassCleanup(process.communicate)
        cls.addClassCleanup(process.terminate)
        cls.venue = json.loads(process.stdout.readline())

    def send(self, token=None, **command):
        """Gives a command, as the operator unless there is a token. A rejection is an answer too."""
        request = urllib.request.Request(
            self.venue["endpoints"]["http"] + "/v1/commands",
            json.dumps(command).encode(),
            {"Authorization": "Bearer " + (token or self.venue["token"])},
        )
        try:
            return json.load(urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request))
        except urllib.error.HTTPError as refusal:
            return json.load(refusal)

    def setUp(self):
        self.send(op="reset")
        self.send(op="instrument", id="SAP", tick="0.01", referencePrice="120", schedule="xetra")
        self.send(op="member", id="ME")
        self.send(op="member", id="OTHER")
        self.me = self.send(op="token", id="ME")["token"]

    def buy(self, id):
        return self.send(self.me, op="order", instrument="SAP", id=id, side="buy", quantity=100, price="120")

    def test_trades_in_the_opening_auction(self):
        self.buy("b1")
        self.send(op="order", member="OTHER", instrument="SAP", id="s1", side="sell", quantity=40, price="120")
        self.send(op="clock", advance="10m")
        [trade] = self.send(self.me, op="trades")["trades"]
        self.assertEqual((trade["kind"], trade["quantity"]), ("auction", 40))

    def test_is_throttled_once(self):
        self.send(op="throttle", member="ME")
        self.assertEqual(self.buy("b1")["reason"], "throttled")
        self.assertEqual(self.buy("b1")["event"], "accepted")
