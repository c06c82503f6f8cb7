package signcomp.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import signcomp.Tools;
import signcomp.io.Json;

/** One tab of headless Chromium, driven through the DevTools protocol. It resolves no host. */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PATIENCE_SECONDS = 120;

  private final Process process;
  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final List<String> problems = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private WebSocket socket;
  private String session;
  private int calls;
  private boolean loaded;

  private Browser(Process process) {
    this.process = process;
  }

  /** Starts the browser with its profile in {@code scratch}, or skips the test if there is none. */
  static Browser start(Path scratch) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Tools.require("chromium", "chromium-browser", "google-chrome").toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--remote-debugging-port=0",
                "--user-data-dir=" + scratch.resolve("profile")));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox"); // Chromium does not start as root without it.
    }
    Path log = scratch.resolve("browser.log");
    Browser browser =
        new Browser(
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
    try {
      browser.connect(log);
      return browser;
    } catch (Exception | AssertionError e) {
      browser.close();
      throw e;
    }
  }

  /** Loads a page in a window of this width, forgetting the last page's problems and requests. */
  void open(Path page, int width) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    problems.clear();
    requests.clear();
    loaded = false;
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (!loaded) {
      receive();
    }
    evaluate("document.fonts.ready.then(() => true)");
  }

  JsonNode evaluate(String script) throws Exception {
    JsonNode result =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
    assertThat(result.get("exceptionDetails")).as(script).isNull();
    return result.at("/result/value");
  }

  /** Console messages, exceptions, failed loads and breaches of the content policy. */
  List<String> problems() {
    return problems;
  }

  /** Every address asked for, the page's own included, but for inline data. */
  List<String> requests() {
    return requests;
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    // Asked to quit, Chromium removes its own files; whatever is left after that is stopped.
    if (socket != null) {
      socket
          .sendText("{\"id\":0,\"method\":\"Browser.close\"}", true)
          .exceptionally(unused -> null)
          .join();
    }
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    all.forEach(ProcessHandle::destroyForcibly);
  }

  private void connect(Path log) throws Exception {
    Optional<String> address = Optional.empty();
    for (int wait = 0; address.isEmpty(); wait++) {
      String text = Files.readString(log);
      assertThat(process.isAlive() && wait < 10 * PATIENCE_SECONDS).as(text).isTrue();
      address =
          java.util.regex.Pattern.compile("(ws://\\S+)\\s")
              .matcher(text)
              .results()
              .map(found -> found.group(1))
              .findFirst();
      Thread.sleep(100);
    }
    socket =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .newWebSocketBuilder()
            .buildAsync(URI.create(address.get()), new Inbox())
            .join();
    String target =
        call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      call(domain + ".enable", Map.of());
    }
  }

  private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
    Json message = Json.object().put("id", ++calls).put("method", method).put("params", parameters);
    socket
        .sendText((session == null ? message : message.put("sessionId", session)).line(), true)
        .join();
    JsonNode reply = receive();
    while (reply.path("id").asInt() != calls) {
      reply = receive();
    }
    assertThat(reply.get("error")).as(method).isNull();
    return reply.get("result");
  }

  private JsonNode receive() throws Exception {
    String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
    assertThat(text).as("a message from the browser").isNotNull();
    JsonNode message = JSON.readTree(text);
    String url = message.at("/params/request/url").asText("data:");
    switch (message.path("method").asText()) {
      case "Page.loadEventFired" -> loaded = !requests.isEmpty();
      case "Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Log.entryAdded" ->
          problems.add(text);
      case "Network.requestWillBeSent" ->
          requests.addAll(url.startsWith("data:") ? List.of() : List.of(url));
      default -> {}
    }
    return message;
  }

  private final class Inbox implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        inbox.add(text.toString());
        text.setLength(0);
      }
      return WebSocket.Listener.super.onText(from, part, last);
    }
  }
}
