from django.conf import settings
from django.test import override_settings

from .support import AdapterTest, Browser, location

LEAVE = "/_twofactor/leave"


def with_templates(**changes):
    return override_settings(TEMPLATES=[{**settings.TEMPLATES[0], **changes}])


class PageTests(AdapterTest):
    def test_a_project_can_replace_a_page(self):
        folder = self.new_folder()
        (folder / "twofactorblazor").mkdir()
        (folder / "twofactorblazor/held.html").write_text("Ours, for {{ user }}: {{ try_again_url }}")
        self.client.give_password()

        with with_templates(DIRS=[folder]):
            self.assertContains(self.client.open(LEAVE), "Ours, for AnonymousUser: /_twofactor/continue?")

    def test_a_project_that_looks_for_no_templates_in_apps_gets_ours(self):
        self.client.give_password()

        with with_templates(APP_DIRS=False):
            self.assertContains(self.client.open(LEAVE), "<button>Sign out</button>")

    @override_settings(
        MIDDLEWARE=["django.middleware.security.SecurityMiddleware", *settings.MIDDLEWARE],
        SECURE_CROSS_ORIGIN_OPENER_POLICY="same-origin",
    )
    def test_no_page_of_a_trip_cuts_a_popup_from_its_opener(self):
        left = self.client.set_out()

        policies = {page["Cross-Origin-Opener-Policy"] for page in (left, self.client.come_back(left))}

        self.assertEqual(policies, {"unsafe-none"})

    def test_the_site_wide_cache_keeps_no_answer_to_a_held_session(self):
        around = [f"django.middleware.cache.{name}CacheMiddleware" for name in ("Update", "FetchFrom")]
        with override_settings(MIDDLEWARE=[around[0], *settings.MIDDLEWARE, around[1]]):
            self.client.give_password()
            self.assertIn("private", self.client.get("/?cached")["Cache-Control"])
            self.assertNotIn("TwoFactor-Location", Browser().get("/?cached"))

    def test_a_held_session_on_a_login_page_goes_on_to_where_it_wanted(self):
        for page, wanted in [("/login?next=/who", "/who"), ("/admin/login/?next=/admin/", "/admin/"), ("/login", "/")]:
            self.client.give_password()
            self.assertEqual(location(self.client.come_back(self.client.open(page))), wanted)

    @override_settings(ROOT_URLCONF="tests.admin_urls", LOGIN_URL="/accounts/login/")
    def test_a_project_that_is_only_an_admin_site_is_never_sent_to_a_missing_page(self):
        self.assertEqual(self.ways_out("/admin/login/"), ["/admin/", "/admin/login/?next=%2Fwho"])

    @override_settings(ROOT_URLCONF="tests.language_urls", LOGIN_URL="/accounts/login/")
    def test_a_project_with_languages_in_its_paths_is_not_taken_for_one_of_those(self):
        self.assertEqual(self.ways_out("/en-us/accounts/login/"), ["/", "/accounts/login/?next=%2Fwho"])

    def ways_out(self, login):
        return [
            location(self.client.come_back(self.client.set_out(login=login), outcome=outcome))
            for outcome in ("cancelled", "sign_in_again")
        ]
