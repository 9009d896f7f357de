// A QuickFIX initiator that a test drives. Each input line is a TargetCompID, a space and a message
// with | for SOH. Each output line says what the engine has passed to its application, or sent.
#include <algorithm>
#include <iostream>
#include <mutex>
#include <quickfix/Application.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketInitiator.h>

class Driver : public FIX::Application {
 public:
  explicit Driver(const FIX::SessionSettings& settings) : settings(settings) {}

  void onCreate(const FIX::SessionID&) override {}
  void onLogon(const FIX::SessionID& session) override { print("logon", session, ""); }
  void onLogout(const FIX::SessionID& session) override { print("logout", session, ""); }

  void toAdmin(FIX::Message& message, const FIX::SessionID& session) override {
    if (message.getHeader().getField(FIX::FIELD::MsgType) == FIX::MsgType_Logon) {
      message.setField(FIX::Password(settings.get(session).getString("Password")));
    }
    print("sent", session, message.toString());
  }
  void toApp(FIX::Message& message, const FIX::SessionID& session) noexcept override {
    print("sent", session, message.toString());
  }
  void fromAdmin(const FIX::Message& message, const FIX::SessionID& session) noexcept override {
    print("admin", session, message.toString());
  }
  void fromApp(const FIX::Message& message, const FIX::SessionID& session) noexcept override {
    print("app", session, message.toString());
  }

 private:
  void print(const char* what, const FIX::SessionID& session, std::string text) {
    std::replace(text.begin(), text.end(), '\x01', '|');
    std::lock_guard<std::mutex> lock(mutex);
    std::cout << what << ' ' << session.getTargetCompID().getValue() << ' ' << text << std::endl;
  }

  const FIX::SessionSettings& settings;
  std::mutex mutex;
};

int main(int, char** arguments) {
  FIX::SessionSettings settings(arguments[1]);
  FIX::DataDictionary dictionary(settings.get().getString("DataDictionary"));
  Driver driver(settings);
  FIX::FileStoreFactory stores(settings);
  FIX::SocketInitiator initiator(driver, stores, settings);
  initiator.start();
  for (std::string target, text; std::cin >> target >> std::ws && std::getline(std::cin, text);) {
    std::replace(text.begin(), text.end(), '|', '\x01');
    FIX::Message message(text, dictionary, false);
    const std::string member = settings.get().getString("SenderCompID");
    FIX::Session::sendToTarget(message, FIX::SessionID("FIX.4.4", member, target));
  }
  initiator.stop();
}
