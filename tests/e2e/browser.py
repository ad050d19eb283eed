"""Starts the system's Chromium or Firefox, headless, for the tests of the pages."""
import contextlib
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.options import ArgOptions
from selenium.webdriver.remote.file_detector import UselessFileDetector
from selenium.webdriver.support.ui import WebDriverWait

from marionette import Marionette

PATIENCE_SECONDS = int(os.environ.get("BROWSER_PATIENCE", 30))

# BROWSER_LAG_MS=300 makes frames, timers and replies late, which shows a test that does not wait.
LAG_MS = int(os.environ.get("BROWSER_LAG_MS", 0))
LAG = f"""{{
  const [frame, timer, request, post] =
    [requestAnimationFrame, setTimeout, fetch, Worker.prototype.postMessage];
  window.requestAnimationFrame = (work) => timer(() => frame(work), {LAG_MS});
  window.setTimeout = (work, delay = 0) => timer(work, delay + {LAG_MS});
  window.fetch = (...sent) =>
    new Promise((due) => timer(due, {LAG_MS})).then(() => request(...sent));
  Worker.prototype.postMessage = function (...sent) {{
    timer(() => post.apply(this, sent), {LAG_MS});
  }};
}}"""

# A click can miss during a smooth scroll. The last five keep the browser off the network.
FLAGS = [
    "--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run",
    "--force-prefers-reduced-motion", "--disable-quic",
    "--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--no-proxy-server",
]


def _on_path(*names):
    for name in names:
        if path := shutil.which(name):
            return path
    raise RuntimeError(f"{names[0]} is not on PATH; `make test` installs it")


@contextlib.contextmanager
def chromium():
    """Yields a Selenium driver with an empty profile. Starting is slow, so share one a module."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        options = webdriver.ChromeOptions()
        options.binary_location = _on_path("chromium", "chromium-browser", "google-chrome")
        for flag in [*FLAGS, f"--user-data-dir={profile}"]:
            options.add_argument(flag)
        if os.geteuid() == 0:
            # Chromium does not start as root with its sandbox.
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        driver = webdriver.Chrome(service=Service(_on_path("chromedriver")), options=options)
        try:
            if LAG_MS:
                driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": LAG})
            resize(driver, 1280, 900)
            yield driver
        finally:
            driver.quit()


@contextlib.contextmanager
def offline_chromium(downloads):
    with chromium() as driver:
        driver.execute_cdp_cmd("Network.enable", {})
        driver.execute_cdp_cmd("Network.emulateNetworkConditions", {
            "offline": True, "latency": 0, "downloadThroughput": 0, "uploadThroughput": 0})
        driver.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)})
        yield driver


@contextlib.contextmanager
def offline_firefox(downloads):
    preferences = {
        "marionette.port": 0, "network.dns.disabled": True, "network.proxy.type": 0,
        "browser.download.folderList": 2, "browser.download.dir": str(downloads),
        "browser.download.alwaysOpenPanel": False, "ui.prefersReducedMotion": 1,
    }
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        Path(profile, "user.js").write_text("".join(
            f'user_pref("{name}", {json.dumps(value)});\n' for name, value in preferences.items()))
        command = [_on_path("firefox-esr", "firefox"), "--headless", "--marionette", "--offline",
                   "--no-remote", "--profile", profile]
        with subprocess.Popen(command, env={**os.environ, "HOME": profile},
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            try:
                port = Path(profile, "MarionetteActivePort")
                number = WebDriverWait(None, 120, poll_frequency=0.1).until(
                    lambda _: port.exists() and port.read_text())
                driver = webdriver.Remote(Marionette(int(number)), options=ArgOptions())
                driver.file_detector = UselessFileDetector()
                driver.set_window_rect(width=1280, height=1000)
                yield driver
                # Firefox may close the connection before it replies.
                with contextlib.suppress(ConnectionError):
                    driver.quit()
                process.wait(60)
            finally:
                process.kill()


def resize(driver, width, height):
    """Sets the viewport, which can be narrower than any real window."""
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})


def wait_for(driver, condition):
    """Returns the first true value of `condition()`."""
    return WebDriverWait(driver, PATIENCE_SECONDS, poll_frequency=0.05).until(lambda _: condition())


def console_errors(driver):
    """Script errors, failed loads and policy violations since the last call."""
    return [entry["message"] for entry in driver.get_log("browser") if entry["level"] == "SEVERE"]
