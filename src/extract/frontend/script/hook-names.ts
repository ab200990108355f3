// What each framework calls the code that runs when a component goes.

export const UNMOUNT_HOOK =
  /^(?:(?:tryO|o)n(?:Unmounted|BeforeUnmount|Destroy|Cleanup|ScopeDispose)|useUnmount)$/;

export const UNMOUNT_METHOD =
  /^(?:ngOnDestroy|componentWillUnmount|disconnectedCallback|unmounted|beforeUnmount|beforeDestroy|destroyed)$/;
