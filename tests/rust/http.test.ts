import { describe, expect, test } from 'vitest';
import { link, manifest, run } from './support.js';

const CLIENTS =
  'reqwest = "0.12"\nreqwest-middleware = "0.4"\nureq = "2"\ntauri-plugin-http = "2"\nurl = "2"';

function linkWithClients(source: string, files: Record<string, string> = {}) {
  return link(`${source}\n${run()}`, { 'Cargo.toml': manifest('demo', CLIENTS), ...files });
}

/** Each request as `METHOD /path`, then the line of each URL that stays unknown. */
function requestsOf(source: string, files?: Record<string, string>) {
  const { requests, dynamic } = linkWithClients(source, files);
  return [
    ...requests.map(({ method, urlPath }) => `${method} ${urlPath}`).sort(),
    ...dynamic.map(({ what, line }) => `dynamic ${what} at ${line}`),
  ];
}

const inCommand = (body: string, items = '') =>
  `#[tauri::command] async fn go(client: State<reqwest::Client>, id: String, base: String) { ${body} }\n${items}`;

describe('each client', () => {
  const URL = '"https://a.test/v1/pets"';
  test.each([
    ['reqwest', 'GET', `reqwest::get(${URL}).await`],
    ['reqwest', 'GET', `reqwest::blocking::get(${URL})`],
    ['reqwest', 'POST', `client.post(${URL})`],
    ['reqwest', 'PUT', `reqwest::Client::new().put(${URL})`],
    ['reqwest', 'PATCH', `reqwest::blocking::Client::builder().timeout(t).build()?.patch(${URL})`],
    ['reqwest', 'HEAD', `reqwest::ClientBuilder::new().build().unwrap().head(${URL})`],
    ['reqwest', 'DELETE', `client.request(reqwest::Method::DELETE, ${URL})`],
    ['reqwest', 'ANY', `client.request(id.parse()?, ${URL})`],
    ['reqwest', 'POST', `client.execute(reqwest::Request::new(http::Method::POST, Url::parse(${URL})?))`],
    ['reqwest', 'GET', `use tauri_plugin_http::reqwest; reqwest::get(${URL})`],
    ['reqwest', 'POST', `use tauri_plugin_http::reqwest::Client as Web; Web::new().post(${URL})`],
    ['reqwest', 'GET', `reqwest_middleware::ClientBuilder::new(inner).with(retry).build().get(${URL})`],
    ['ureq', 'GET', `ureq::get(${URL}).call()`],
    ['ureq', 'PUT', `ureq::request("PUT", ${URL})`],
    ['ureq', 'POST', `ureq::AgentBuilder::new().timeout(t).build().post(${URL})`],
    ['ureq', 'DELETE', `ureq::agent().delete(${URL})`],
    [
      'ureq',
      'GET',
      `let agent: ureq::Agent = ureq::Agent::config_builder().build().into(); agent.get(${URL})`,
    ],
    ['ureq', 'POST', `ureq::Agent::new_with_defaults().post(${URL})`],
    [
      'tauri-http',
      'POST',
      `use tauri::api::http::HttpRequestBuilder; HttpRequestBuilder::new("POST", ${URL})`,
    ],
  ])('%s sends %s: %s', (client, method, body) => {
    expect(linkWithClients(inCommand(`${body};`)).requests).toMatchObject([
      { client, method, urlPath: '/v1/pets', host: 'a.test', guess: undefined, sender: { name: 'go' } },
    ]);
  });

  test.each([
    ['a static', 'static WEB: Lazy<reqwest::Client> = Lazy::new(|| reqwest::Client::new());', 'WEB'],
    ['a static from a function', 'static WEB: LazyLock<reqwest::Client> = LazyLock::new(make);', 'WEB'],
    ['a getter', 'fn web() -> &reqwest::Client { SHARED.get().unwrap() }', 'web()'],
    ['a field', 'struct Api { web: Arc<Mutex<reqwest::Client>> }', 'app.state::<Api>().web.lock().await'],
  ])('the client may be %s', (_, items, receiver) => {
    const { requests } = linkWithClients(inCommand(`${receiver}.get(${URL});`, items));
    expect(requests).toMatchObject([{ urlPath: '/v1/pets', guess: undefined }]);
  });

  test.each([
    ['', `let builder = unknown().get(${URL}); timeout(t, builder.send()).await;`],
    ['', `signed(unknown().get(${URL}).header("a", "b"));`],
    ['struct Shared(reqwest::Client);', `app.state::<Shared>().get(${URL}).send();`],
  ])('a receiver of another type is a guess when a request goes on from it: %s %s', (items, body) => {
    expect(linkWithClients(inCommand(body, items)).requests).toMatchObject([
      { urlPath: '/v1/pets', guess: expect.stringContaining('taken for a reqwest client') as string },
    ]);
  });
});

describe('the URL', () => {
  test.each([
    [`format!("{}/pets/{}?full=1", base, id)`, '/pets/{id}'],
    [`format!("http://127.0.0.1:{port}/pets/{id}/")`, '/pets/{id}'],
    [`format!("https://{host}/pets", host = base)`, '/pets'],
    [`format!("{}/pets", base.trim_end_matches('/'))`, '/pets'],
    [`format!("{base}/pets/{}", urlencoding::encode(&id))`, '/pets/{id}'],
    [`format!("{base}/pets?${'a=b&'.repeat(60)}id={id}")`, '/pets'],
    [`base + "/pets/" + &id`, '/pets/{id}'],
    [`concat!("https://a.test", "/pets")`, '/pets'],
    [`[API, "pets", &id].join("/")`, '/v1/pets/{id}'],
    [`[API, "/pets"].concat()`, '/v1/pets'],
    [`API`, '/v1'],
    [`pet_url(&id)`, '/v1/pets/{id}'],
    [`format!("{}/pets", env::var("API").unwrap_or(API.into()))`, '/v1/pets'],
    [`{ let mut url = format!("{base}/pets"); if all { url = format!("{url}?all=1"); } url }`, '/pets'],
    [`{ let mut url = base.clone(); url.push('/'); url.push_str("pets"); url }`, '/pets'],
    [`Url::parse_with_params("https://a.test/pets", &[("id", id)])?`, '/pets'],
    [`Url::parse("https://a.test/v1/old")?.join("pets")?`, '/v1/pets'],
    [`Url::parse(&base)?.join("v2/")?.join("pets")?`, '/v2/pets'],
    [`settings().server.join("/pets")?`, '/pets'],
    [`{ let mut url = Url::parse(API)?; url.set_path("pets"); url }`, '/pets'],
    [
      `{ let mut url = Url::parse(API)?; url.path_segments_mut()?.push("pets").push(&id); url }`,
      '/v1/pets/{id}',
    ],
    [
      `{ let mut url = Url::parse(&base)?; { let mut all = url.path_segments_mut()?; all.extend(["a", "b"]); } url }`,
      '/a/b',
    ],
  ])('%s', (url, path) => {
    const items = `const API: &str = "https://a.test/v1";
      fn root() -> String { API.to_string() }
      fn pet_url(id: &str) -> String { format!("{}/pets/{id}", root()) }`;
    expect(requestsOf(inCommand(`client.get(${url}).send();`, items))).toEqual([`GET ${path}`]);
  });

  test.each([
    `let url = if big { "https://a.test/a" } else { "https://a.test/b" }; client.get(url);`,
    `let (url, _) = match kind { Kind::A => ("https://a.test/a", 1), Kind::B => ("https://a.test/b", 2) }; client.get(url);`,
    `for url in ["https://a.test/a", "https://a.test/b"] { client.get(url); }`,
    `struct Row { url: &str } for row in [Row { url: "https://a.test/a" }, Row { url: "https://a.test/b" }].iter() { client.get(row.url); }`,
  ])('one call may have several: %s', (body) => {
    expect(requestsOf(inCommand(body))).toEqual(['GET /a', 'GET /b']);
  });

  test.each([
    ['the frontend', 'client.get(&base).send();', '', 1],
    ['a response', 'client.get(answer().next_page).send();', '', 1],
    ['a caller of a helper', 'load(&base);', 'fn load(url: &str) { reqwest::get(url); }', 2],
    ['a text that is added to', 'client.get(format!("{base}.sha1"));', '', 1],
  ])('from %s, it is reported', (_, body, items, line) => {
    expect(requestsOf(inCommand(body, items))).toEqual([`dynamic http at ${line}`]);
  });
});

describe('helpers', () => {
  test('one that is itself named get adds the base, and the caller is the site', () => {
    const { requests } = linkWithClients(`struct Api { base: String, web: reqwest::Client }
      impl Api {
        async fn get(&self, path: &str) { self.web.get(format!("{}{}", self.base, path)).send().await; }
        async fn me(&self) { self.get("/users/me").await }
      }`);
    expect(requests).toMatchObject([
      { urlPath: '/users/me', line: 4, sender: { name: 'Api::me' }, via: [{ name: 'Api::get' }] },
    ]);
  });

  test('an enum gives method and path, and only the variants that are passed count', () => {
    const items = `enum Route { List, Add, Unused }
      impl Route { fn parts(&self) -> (http::Method, &str) { match self {
        Route::List => (http::Method::GET, "pets/list"),
        Route::Add => (http::Method::POST, "pets/add"),
        Route::Unused => (http::Method::PUT, "pets/unused"),
      } } }
      fn ask(route: Route) { let (method, path) = route.parts(); retry(method, path) }
      fn retry(method: http::Method, path: &str) { send(method, path) }
      fn send(method: http::Method, path: &str) { reqwest::Client::new().request(method, format!("{}/{path}", base())); }`;
    expect(requestsOf(inCommand('ask(Route::List); ask(Route::Add);', items))).toEqual([
      'GET /pets/list',
      'POST /pets/add',
    ]);
  });

  test('one that matches on the method sends only what each caller asks for', () => {
    const items = `fn ask(web: &reqwest::Client, method: &str, path: &str) {
      let url = format!("{}{path}", base());
      let request = match method.to_uppercase().as_str() {
        "GET" => web.get(&url), "POST" => web.post(&url), "PUT" => web.put(&url), _ => return,
      };
      request.send();
    }`;
    expect(requestsOf(inCommand('ask(&client, "get", "/a"); ask(&client, "POST", "/b");', items))).toEqual([
      'GET /a',
      'POST /b',
    ]);
  });

  test('a caller may bring the method in a closure', () => {
    const items = `fn ask(path: &str, build: impl FnOnce(&Client, String) -> RequestBuilder) {
      sign(build, format!("{}{path}", base()))
    }
    fn sign(build: impl FnOnce(&Client, String) -> RequestBuilder, url: String) { build(&web(), url).send(); }`;
    const body = 'ask("/a", |c, url| c.get(url)); ask("/b", |web, to| { web.post(to).json(&id) });';
    expect(requestsOf(inCommand(body, items))).toEqual(['GET /a', 'POST /b']);
  });

  test('a segment names the endpoint if every caller fixes it, and is a variable otherwise', () => {
    const items = 'fn list(kind: &str) { reqwest::get(format!("https://a.test/{kind}/all")); }';
    expect(requestsOf(inCommand('list("cats"); list("dogs");', items))).toEqual([
      'GET /cats/all',
      'GET /dogs/all',
    ]);
    expect(requestsOf(inCommand('list("cats"); list(&id);', items))).toEqual(['GET /{kind}/all']);
  });

  test('among callers that bring paths, the one that does not is reported', () => {
    const source = inCommand(
      'ask("/a");\nask(&id);',
      'fn ask(path: &str) { ureq::get(&format!("{}{path}", base())); }',
    );
    expect(requestsOf(source)).toEqual(['GET /a', 'dynamic http at 2']);
  });

  test('one that nothing calls is not reported', () => {
    expect(requestsOf('fn load(url: &str) { reqwest::get(url); }')).toEqual([]);
  });

  test('a client may come from another crate of the repository', () => {
    const requests = requestsOf(inCommand('net::web().get("https://a.test/a");'), {
      'Cargo.toml': manifest('demo', 'net = { path = "../net" }'),
      '/net/Cargo.toml': manifest('net', 'reqwest = "0.12"'),
      '/net/src/lib.rs': 'pub fn web() -> reqwest::Client { reqwest::Client::new() }',
    });
    expect(requests).toEqual(['GET /a']);
  });
});

describe('what is no request', () => {
  test.each([
    'cache.get("https://a.test/a");',
    'answer.headers().get("/a/b");',
    'senders.get("https://a.test/a").unwrap().send(message);',
    'axum::Router::new().route("/a", axum::routing::get(handler).post(other));',
    'open::that("https://a.test/a"); log::info!("{}", format!("{base}/a"));',
    'struct Store; impl Store { fn get(&self, key: &str) -> Job {} } Store.get("https://a.test/a").send();',
  ])('%s', (body) => {
    expect(requestsOf(inCommand(body))).toEqual([]);
  });

  test('tests, files that no mod reaches, and a server beside the app', () => {
    const request = 'fn ping() { reqwest::get("https://a.test/a"); }';
    const requests = requestsOf(`#[cfg(test)] mod tests { ${request} }`, {
      'src/old.rs': request,
      '/server/Cargo.toml': '[package]\nname = "server"\n[dependencies]\nreqwest = "0.12"',
      '/server/src/main.rs': request,
    });
    expect(requests).toEqual([]);
  });
});
