"""Lets Selenium speak Firefox's own protocol, since Debian has no geckodriver to translate."""
import json
import socket

COMMANDS = {
    "newSession": "WebDriver:NewSession", "get": "WebDriver:Navigate",
    "refresh": "WebDriver:Refresh", "findElements": "WebDriver:FindElements",
    "w3cExecuteScript": "WebDriver:ExecuteScript", "clickElement": "WebDriver:ElementClick",
    "sendKeysToElement": "WebDriver:ElementSendKeys", "getElementText": "WebDriver:GetElementText",
    "actions": "WebDriver:PerformActions", "switchToFrame": "WebDriver:SwitchToFrame",
    "setWindowRect": "WebDriver:SetWindowRect", "screenshot": "WebDriver:TakeScreenshot",
    "quit": "Marionette:Quit",
}


class Marionette:
    """Each message is its length, a colon, and JSON."""

    def __init__(self, port):
        self.connection = socket.create_connection(("127.0.0.1", port), 120)
        self.stream = self.connection.makefile("rb")
        self.receive()

    def receive(self):
        length = b""
        while (character := self.stream.read(1)) != b":":
            if not character:
                raise ConnectionError("Firefox closed the connection")
            length += character
        return json.loads(self.stream.read(int(length)))

    def execute(self, command, parameters):
        if command == "newSession":
            parameters = {}
        if command == "switchToFrame" and isinstance(parameters["id"], dict):
            parameters = {"element": next(iter(parameters["id"].values()))}
        message = json.dumps([0, 1, COMMANDS[command], parameters]).encode()
        self.connection.sendall(b"%d:%s" % (len(message), message))
        _, _, error, result = self.receive()
        if error:
            return {"status": error["error"], "value": error}
        bare = isinstance(result, list) or command == "newSession"
        return {"value": result if bare else (result or {}).get("value")}

    def close(self):
        self.stream.close()
        self.connection.close()
