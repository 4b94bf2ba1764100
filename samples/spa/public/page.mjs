const element = (id) => document.getElementById(id);

async function api(method, path, body) {
  const headers = { 'Content-Type': 'application/json', 'Authorization': `Bearer ${sessionStorage.token}` };
  const answer = await fetch(path, { method, headers, body: JSON.stringify(body) });
  return answer.ok ? answer.json() : undefined;
}

async function signIn(event) {
  event.preventDefault();
  const begun = await api('POST', '/api/login', Object.fromEntries(new FormData(event.target)));
  if (!begun) {
    element('problem').textContent = 'Wrong email or password.';
    return;
  }

  if (begun.open) {
    location.assign(begun.open);
    return;
  }

  sessionStorage.token = begun.token;
  location.assign('/');
}

async function openSecurity() {
  delete sessionStorage.wantsSecurity;
  const begun = await api('POST', '/api/security');
  location.assign(begun?.open ?? '/');
}

function signOut() {
  delete sessionStorage.token;
  location.assign('/');
}

async function comeBack(query) {
  const news = query.get('twofactor');
  if (news === 'sign-in-again') {
    delete sessionStorage.token;
    element('problem').textContent = 'To go on, sign in again.';
  } else if (news === 'security') {
    sessionStorage.wantsSecurity = true;
  } else if (query.has('back') && news !== 'cancel') {
    const finished = await api('POST', '/api/token');
    Object.assign(sessionStorage, finished);
  }
}

async function show() {
  const me = await api('GET', '/api/me');
  if (me && sessionStorage.wantsSecurity) {
    await openSecurity();
    return;
  }

  element('name').textContent = me?.name;
  element('proof').textContent = me?.proof;
  element(me ? 'home' : 'login').hidden = false;
}

element('login').addEventListener('submit', signIn);
element('security').addEventListener('click', openSecurity);
element('sign-out').addEventListener('click', signOut);

const query = new URLSearchParams(location.search);
history.replaceState(null, '', '/');
await comeBack(query);
await show();
