"""Headless Chromium, for looking at the reports."""
import json
import os
import shutil
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

QUIET = "quic background-networking component-update sync dev-shm-usage"


def start(*flags):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    quiet = [f"--disable-{name}" for name in QUIET.split()]
    for flag in ("--headless", "--no-first-run", "--enable-unsafe-swiftshader", *quiet, *as_root, *flags):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver"), log_path=os.devnull),
                            options=options)


def visit(browser, path, width=1200):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": width, "height": 2400, "deviceScaleFactor": 1, "mobile": False})
    browser.get(Path(path).resolve().as_uri())


def errors(browser):
    return [entry["message"] for entry in browser.get_log("browser") if entry["level"] == "SEVERE"]


def requests(browser):
    events = (json.loads(entry["message"])["message"] for entry in browser.get_log("performance"))
    urls = (event["params"]["request"]["url"] for event in events
            if event["method"] == "Network.requestWillBeSent")
    return [url for url in urls if not url.startswith(("data:", "chrome"))]


def find(browser, selector):
    return browser.find_elements("css selector", selector)
