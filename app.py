"""The dashboard's entry point: navigation only."""

from due.ui.navigation import route

route().run()
